// Package parallel shares out independent pieces of work among threads.
package parallel

import (
	"sync"
	"sync/atomic"
)

// For calls work for each piece from 0 to pieces−1, and returns when all are
// done. Calls that run at the same time have different workers, from 0 to threads−1.
func For(threads, pieces int, work func(worker, piece int)) {
	if threads <= 1 || pieces <= 1 {
		for piece := range pieces {
			work(0, piece)
		}
		return
	}
	var taken atomic.Int64
	run := func(worker int) {
		for piece := int(taken.Add(1)) - 1; piece < pieces; piece = int(taken.Add(1)) - 1 {
			work(worker, piece)
		}
	}
	var others sync.WaitGroup
	for worker := 1; worker < min(threads, pieces); worker++ {
		others.Go(func() { run(worker) })
	}
	run(0)
	others.Wait()
}
