package number

// A Rounded is a sum of products in floats, with the sum of their magnitudes.
// After k roundings on the way of any one product, the value is within
// k × 2^-53 × Magnitude of the truth.
type Rounded struct{ Value, Magnitude float64 }
