package course

import (
	"context"
	"fmt"
	"math"
	"testing"

	"netrel/model"
	"netrel/networks"
	"netrel/ui/internal/teach/figure"
	"netrel/ui/internal/teach/quiz"
)

func TestEveryTurnOnOtherNetworksTakesItsOwnAnswer(t *testing.T) {
	for i, name := range []string{"triangle", "bridge", "ring:5", "random:5,7,1", "random:6,8,2", "abilene", "complete:2", "backbone"} {
		file, err := networks.Load(name, networks.Options{})
		if err != nil {
			t.Fatal(err)
		}
		net := file.Network
		if name == "random:6,8,2" {
			net.Terminals, net.Edges[0].P, net.Edges[1].P, net.Edges[2].Off = []int{1, 2, 4}, model.Works(0), model.Works(1), true
		}
		for _, chapter := range Chapters() {
			pages, note, err := chapter.Pages(context.Background(), Options{Own: net, Points: figure.Points(net), Round: uint64(i)})
			if unfit := name == "complete:2" || name == "backbone"; err != nil || unfit && note == "" {
				t.Fatalf("%s, %s: note %q, error %v", name, chapter.Title, note, err)
			}
			for _, page := range pages {
				if q := page.Question; q != nil && (q.Mark(q.Answer).Grade != quiz.Right || q.Mark("7.7").Grade == quiz.Right) {
					t.Errorf("%s, %s: %s got %v", name, page.Title, q.Answer, q.Mark(q.Answer))
				}
			}
		}
	}
}

// The answers of the built-in turns, as worked from the pages' own formulas.
func TestTheAnswersOfTheCourse(t *testing.T) {
	want := map[string]float64{
		"count the states": 32, "one state": 0.7 * 0.1 * 0.8, "find R": 1 - 0.3*(1-0.72),
		"the lower bound": 0.9 * (1 - 0.3*0.2) * (1 - 0.3*0.4), "the upper bound": 1 - (1-0.63)*(1-0.9*0.48),
		"a count": 3, "R from the counts": math.Pow(0.8, 4) + 3*0.512*0.2 + 0.64*0.04,
		"a perfect edge": 1 - 0.6*0.3, "a sensitivity": 0.6 * 0.7, "choose the edge": 3, "the gain": 1 - 0.6*(1-0.95*0.7),
		"a source vector": 32110, "look it up": 30110,
	}
	for _, chapter := range Chapters() {
		pages, _, _ := chapter.Pages(context.Background(), Options{})
		for _, page := range pages {
			for title, answer := range want {
				if page.Title != "Your turn: "+title {
					continue
				}
				if delete(want, title); page.Question.Mark(fmt.Sprint(answer)).Grade != quiz.Right {
					t.Errorf("%s: %v is not taken for %s", title, answer, page.Question.Answer)
				}
			}
		}
	}
	if len(want) > 0 {
		t.Errorf("no page asks %v", want)
	}
}

func TestAnyMinimalPathIsRightAndNothingElse(t *testing.T) {
	b := bridge()
	q := b.setQuestion("path", [][]int{{0, 3}}, b.connects, "apart", "%s can go")
	for typed, want := range map[string]quiz.Grade{"e2 e5": quiz.Right, "5,3,1": quiz.Right, "e1e4": quiz.Right, "e1 e3 e4": quiz.Wrong, "e1 e5": quiz.Wrong, "e9": quiz.Unsure, "e": quiz.Unsure} {
		if got := q.Mark(typed); got.Grade != want {
			t.Errorf("%q: got %v", typed, got)
		}
	}
}
