package huckel

// An atomType selects an atom's parameters. N2 and P2 have three neighbours,
// and O2 and S2 two or more.
type atomType uint8

const (
	typeC atomType = iota
	typeB
	typeN1
	typeN2
	typeO1
	typeO2
	typeF
	typeSi
	typeP1
	typeP2
	typeS1
	typeS2
	typeCl
	atomTypes
)

// The parameters are in hundredths of β. They are from Van-Catledge, J. Org.
// Chem. 1980, 45, 4801.
const hundredths = 100

// coulomb holds h for each type.
var coulomb = [atomTypes]int64{
	typeC: 0, typeB: -45, typeN1: 51, typeN2: 137, typeO1: 97, typeO2: 209,
	typeF: 271, typeSi: 0, typeP1: 19, typeP2: 75, typeS1: 46, typeS2: 111, typeCl: 148,
}

// coupling holds k for each pair of types.
var coupling = [atomTypes][atomTypes]int64{
	typeC:  {100, 73, 102, 89, 106, 66, 52, 75, 77, 76, 81, 69, 62},
	typeB:  {73, 87, 66, 53, 60, 35, 26, 57, 53, 54, 51, 44, 41},
	typeN1: {102, 66, 109, 99, 114, 80, 65, 72, 78, 81, 83, 78, 77},
	typeN2: {89, 53, 99, 98, 113, 89, 77, 43, 55, 64, 68, 73, 80},
	typeO1: {106, 60, 114, 113, 126, 102, 92, 65, 75, 82, 84, 85, 88},
	typeO2: {66, 35, 80, 89, 102, 95, 94, 24, 31, 39, 43, 54, 70},
	typeF:  {52, 26, 65, 77, 92, 94, 104, 17, 21, 22, 28, 32, 51},
	typeSi: {75, 57, 72, 43, 65, 24, 17, 64, 62, 52, 61, 40, 34},
	typeP1: {77, 53, 78, 55, 75, 31, 21, 62, 63, 58, 65, 48, 35},
	typeP2: {76, 54, 81, 64, 82, 39, 22, 52, 58, 63, 65, 60, 55},
	typeS1: {81, 51, 83, 68, 84, 43, 28, 61, 65, 65, 68, 58, 52},
	typeS2: {69, 44, 78, 73, 85, 54, 32, 40, 48, 60, 58, 63, 59},
	typeCl: {62, 41, 77, 80, 88, 70, 51, 34, 35, 55, 52, 59, 68},
}

// A role says how the atoms of an element take part.
type role struct {
	conjugates bool
	few, many  atomType // with fewer than crowded neighbours, and with at least so many
	crowded    int32
	lonePair   bool
}

func (r *role) typeWith(neighbors int32) atomType {
	if neighbors >= r.crowded {
		return r.many
	}
	return r.few
}

var (
	sulfur   = role{true, typeS1, typeS2, 2, true}
	chlorine = role{true, typeCl, typeCl, 0, true}
)

// elements is by atomic number.
var elements = [256]role{
	5:  {true, typeB, typeB, 0, false},
	6:  {true, typeC, typeC, 0, false},
	7:  {true, typeN1, typeN2, 3, true},
	8:  {true, typeO1, typeO2, 2, true},
	9:  {true, typeF, typeF, 0, true},
	14: {true, typeSi, typeSi, 0, false},
	15: {true, typeP1, typeP2, 3, true},
	16: sulfur,
	17: chlorine,
	34: sulfur,   // selenium
	35: chlorine, // bromine
	52: sulfur,   // tellurium
	53: chlorine, // iodine
}
