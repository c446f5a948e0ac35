package memo

import (
	"errors"
	"testing"

	"github.com/stretchr/testify/require"

	"topocount/core/internal/graphtest"
)

func TestAValueIsFoundOnceInACall(t *testing.T) {
	var table Table[int]
	found := 0
	get := func(call uint64, vertices int, label byte, number int, err error) int {
		value, failure := table.Get(call, graphtest.Path(vertices), []byte{label}, number, func(v *int) error {
			found++
			*v = found
			return err
		})
		require.Equal(t, err, failure)
		return *value
	}
	require.Equal(t, []int{1, 1}, []int{get(1, 5, 0, 0, nil), get(1, 5, 0, 0, nil)})
	// Another call, label, number or graph is another key.
	require.Equal(t, []int{2, 3, 4, 5}, []int{get(2, 5, 0, 0, nil), get(2, 5, 1, 0, nil), get(2, 5, 1, 1, nil), get(2, 6, 1, 1, nil)})
	// Neither a failure nor a large graph is remembered.
	require.Equal(t, []int{6, 7}, []int{get(2, 7, 0, 0, errors.New("late")), get(2, 7, 0, 0, nil)})
	require.Equal(t, []int{8, 9}, []int{get(2, 99, 0, 0, nil), get(2, 99, 0, 0, nil)})
}
