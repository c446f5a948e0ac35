package element

// More atomic numbers that the core knows by name.
const (
	Silicon = 14
	Arsenic = 33
)

var nonMetals = [256]bool{
	Dummy: true, Hydrogen: true, Helium: true,
	Boron: true, Carbon: true, Nitrogen: true, Oxygen: true, Fluorine: true, 10: true,
	Silicon: true, Phosphorus: true, Sulfur: true, Chlorine: true, Argon: true,
	Arsenic: true, Selenium: true, Bromine: true, 36: true,
	Tellurium: true, Iodine: true, 54: true,
	85: true, 86: true,
}

// IsMetal draws the line as RDKit does: germanium and antimony are metals.
func IsMetal(z uint8) bool { return !nonMetals[z] }
