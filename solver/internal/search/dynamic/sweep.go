package dynamic

import (
	"math"
	"sync"
)

const (
	// firstGap is how far past the least value the first listing reaches, in mean costs of an edge.
	firstGap = 1.0 / 32
	// gapGrowth is the factor by which each further listing reaches farther.
	gapGrowth = 2.0
	// priceStep is the least factor between two prices.
	priceStep = 1.02
	// listingShare is the work of the listings at one price, in priced passes, after which other prices take over.
	listingShare = 6.0
)

// A span is a range of costs, both ends included, with the best points known for it.
type span struct {
	from, until int64
	// points starts with one that costs at most from.
	points front
	// proved says that no design within one of these costs beats the points.
	proved bool
}

// corner returns the greatest cost and the greatest −ln R of a design that beats point i and is cheaper than the next.
func (s span) corner(i int) point {
	corner := point{cost: s.until, negLogR: s.points[i].negLogR}
	if i+1 < len(s.points) {
		corner.cost = s.points[i+1].cost - 1
	}
	return corner
}

func (s span) part(from, until int64) span {
	return span{from: from, until: until, points: s.points.between(from, until)}
}

// A task is to prove a span.
type task struct {
	span
	// cheap and dear lie on either side of it, and have the least value at some price. They set its own price.
	cheap, dear point
	// gap is how far past the least value its first listing reaches, in units of cost.
	gap float64
}

// A sweep covers the front with spans. It starts with one. Each proves what its price
// serves well, and leaves the costs on either side to new tasks, so the front fills in evenly.
type sweep struct {
	*run
	mutex   sync.Mutex
	changed sync.Cond
	// spans holds them all, by their least cost.
	spans       map[int64]span
	queue       []task
	busy        int
	bounds      []bound
	outOfMemory bool
}

// update records the state of a task's span, and queues the task if it is new.
func (w *sweep) update(t task, isNew bool) {
	w.mutex.Lock()
	defer w.mutex.Unlock()
	if w.spans[t.from] = t.span; isNew {
		w.queue = append(w.queue, t)
		w.changed.Signal()
	}
}

// work takes tasks until all are done.
func (w *sweep) work() {
	p := w.newPricing()
	w.mutex.Lock()
	defer w.mutex.Unlock()
	for !w.stopped.Load() && len(w.queue)+w.busy > 0 {
		if len(w.queue) == 0 {
			w.changed.Wait()
			continue
		}
		t := w.queue[0]
		w.queue, w.busy = w.queue[1:], w.busy+1
		w.mutex.Unlock()
		w.prove(t, p)
		w.mutex.Lock()
		if w.busy--; p.outOfMemory.Load() {
			w.outOfMemory = true
			p.release()
		}
		w.changed.Broadcast()
	}
}

// prove lists the points of a span at one price, in a widening gap above the least value, until
// the gap holds every corner. Once that has taken some work, it hands on the ends of the span.
func (w *sweep) prove(t task, p *pricing) {
	price := w.priceBetween(t.cheap, t.dear)
	best, ok := p.optimum(price)
	if !ok {
		return
	}
	w.mutex.Lock()
	w.bounds = append(w.bounds, bound{price, best.value(price)})
	w.mutex.Unlock()
	t.points = t.points.with([]point{best}).between(t.from, t.until)
	w.update(t, false)

	enough, covered := float64(p.work.Load())*(1+listingShare), math.Inf(-1)
	for before := p.work.Load(); ; t.gap *= gapGrowth {
		// Each listing takes a few times the work of the one before.
		spent := p.work.Load()
		foreseen := spent + 3*(spent-before)
		if before = spent; float64(foreseen) > enough {
			w.handOn(&t, best, price, covered)
		}
		needed := covered
		for i := range t.points {
			if w.open(t.corner(i), price, covered) {
				needed = max(needed, t.corner(i).value(price))
			}
		}
		if t.proved = needed == covered; t.proved {
			break
		}
		covered = min(needed, best.value(price)+price*t.gap)
		found, ok := p.list(covered, t.until, t.points)
		if !ok {
			w.handOn(&t, best, price, math.Inf(-1))
			break
		}
		t.points = t.points.with(found).between(t.from, t.until)
		w.update(t, false)
	}
	if t.from <= t.until {
		w.update(t, false)
	}
}

// open reports whether a design could still be missing under a corner, when all up to a value have been listed.
func (w *sweep) open(corner point, price, covered float64) bool {
	return w.full.beats(corner) && corner.value(price) > covered
}

// handOn makes new tasks of the open corners on either side of the best design, where another price would serve them better.
// What is left of the task may be empty.
func (w *sweep) handOn(t *task, best point, price, covered float64) {
	if best.cost < t.cheap.cost || best.cost > t.dear.cost {
		return
	}
	gap := t.gap / gapGrowth / gapGrowth
	var tasks []task
	if w.priceBetween(t.cheap, best) > price*priceStep {
		for i := len(t.points) - 1; i >= 0; i-- {
			if corner := t.corner(i); t.from <= t.until && corner.cost < best.cost && w.open(corner, price, covered) {
				tasks = append(tasks, task{t.part(t.from, corner.cost), t.cheap, best, gap})
				t.span = t.part(corner.cost+1, t.until)
				break
			}
		}
	}
	if w.priceBetween(best, t.dear) < price/priceStep {
		for i, first := range t.points {
			if from := max(first.cost, t.from); from <= t.until && from >= best.cost && w.open(t.corner(i), price, covered) {
				tasks = append(tasks, task{t.part(from, t.until), best, t.dear, gap})
				t.span = t.part(t.from, from-1)
				break
			}
		}
	}
	if t.from > t.until {
		t.points = nil
	} else if len(tasks) > 0 {
		w.update(*t, false)
	}
	for _, next := range tasks {
		w.update(next, true)
	}
}
