package element

var nonMetals = [256]bool{
	Dummy: true, Hydrogen: true, Helium: true,
	Boron: true, Carbon: true, Nitrogen: true, Oxygen: true, Fluorine: true, Neon: true,
	Silicon: true, Phosphorus: true, Sulfur: true, Chlorine: true, Argon: true,
	Arsenic: true, Selenium: true, Bromine: true, 36: true,
	Tellurium: true, Iodine: true, 54: true,
	85: true, 86: true,
}

// IsMetal draws the line as RDKit does: germanium and antimony are metals.
func IsMetal(z uint8) bool { return !nonMetals[z] }

// IsTransitionMetal is true for the d and f blocks.
func IsTransitionMetal(z uint8) bool {
	return 21 <= z && z <= 30 || 39 <= z && z <= 48 || 57 <= z && z <= 80 || 89 <= z
}
