// Command experiment repeats the paper's comparison of its algorithm with WTZL
// and with the naive recurrences. python/benchmarks/experiment.py runs it.
//
// It reads PACE graphs from standard input, each ended by a zero byte, and
// writes a CSV row of seconds for each graph and count. A time is blank where
// the limit was reached. It fails if two methods disagree.
package main

import (
	"errors"
	"fmt"
	"io"
	"log"
	"math/big"
	"os"
	"strings"
	"time"

	"topocount/core/compute/count"
	"topocount/core/decompose"
	"topocount/core/model/graph"
	"topocount/core/reference"
	"topocount/core/resource/limit"
)

const (
	timeLimit = 100 * time.Millisecond // the paper's

	// A run this short is repeated, and the best time is kept.
	shortRun, repeats = time.Millisecond, 3
)

var names = map[count.Rule]string{
	count.PerfectMatchings: "kekule", count.Matchings: "hosoya", count.IndependentSets: "merrifield_simmons",
}

// A method returns a count in a form that it need not pay to convert.
type method func(*limit.Meter) (func() *big.Int, error)

func main() {
	input, err := io.ReadAll(os.Stdin)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("atoms,count,ours,wtzl,wtzl_counting,naive")
	var l lab
	for text := range strings.SplitSeq(strings.TrimSuffix(string(input), "\x00"), "\x00") {
		g, err := decompose.ReadGraph(text)
		for r := count.PerfectMatchings; err == nil && r <= count.IndependentSets; r++ {
			err = l.compare(g, r)
		}
		if err != nil {
			log.Fatalf("%v, on\n%s", err, text)
		}
	}
}

// A lab holds the storage that is reused from one graph to the next.
type lab struct {
	planner decompose.Planner
	cost    count.Cost
	counter count.Counter
}

func (l *lab) compare(g graph.Graph, r count.Rule) error {
	var nice *decompose.Tree
	wtzl := func(m *limit.Meter) (func() *big.Int, error) {
		if nice == nil {
			return nil, errors.New("no decomposition")
		}
		return held(reference.WTZL(g, nice, r, m))
	}
	methods := []method{
		func(m *limit.Meter) (func() *big.Int, error) { return l.ours(g, r, m) },
		func(m *limit.Meter) (func() *big.Int, error) {
			tree, _, err := l.planner.NarrowTree(g, m)
			if err != nil {
				return nil, err
			}
			nice = tree.Nice()
			return wtzl(m)
		},
		wtzl, // over the decomposition that is there by now
		func(m *limit.Meter) (func() *big.Int, error) { return held(reference.Naive(g, r, m)) },
	}

	row := fmt.Sprint(g.N, ",", names[r])
	var agreed *big.Int
	for i, run := range methods {
		if r == count.PerfectMatchings && g.N%2 == 1 {
			row += ",0" // every method sees at once that there is none
			continue
		}
		answer, elapsed := measure(run)
		if row += ","; answer == nil {
			continue
		}
		if agreed != nil && agreed.Cmp(answer) != 0 {
			return fmt.Errorf("%s: method %d gives %v, not %v", names[r], i, answer, agreed)
		}
		agreed, row = answer, row+fmt.Sprint(elapsed.Seconds())
	}
	_, err := fmt.Println(row)
	return err
}

func (l *lab) ours(g graph.Graph, r count.Rule, m *limit.Meter) (func() *big.Int, error) {
	l.cost.Totals = r.Set()
	e, err := l.planner.Cheapest(g, &l.cost, m)
	if err != nil {
		return nil, err
	}
	l.counter.Load(g, e)
	total, err := l.counter.Total(r, m)
	return func() *big.Int { return total.Natural(0).Big() }, err
}

func held(x *big.Int, err error) (func() *big.Int, error) {
	return func() *big.Int { return x }, err
}

// measure returns no answer if the method reaches a limit.
func measure(run method) (answer *big.Int, best time.Duration) {
	best = timeLimit
	for i := 0; i == 0 || i < repeats && best < shortRun; i++ {
		m := &limit.Meter{Limits: limit.Limits{Timeout: timeLimit, MaxMemory: 1 << 30}}
		m.Restart()
		start := time.Now()
		result, err := run(m)
		if elapsed := time.Since(start); err == nil && elapsed < best {
			answer, best = result(), elapsed
		}
	}
	return answer, best
}
