package ui

import (
	"regexp"
	"strings"
	"testing"

	"netrel/ui/internal/teach/course"
)

// prose returns the screen as running text, without frames and line breaks.
func (u *user) prose() string {
	return strings.Join(strings.FieldsFunc(u.text(), func(r rune) bool { return strings.ContainsRune(" \n│┃", r) }), " ")
}

func (u *user) reads(text string) {
	u.t.Helper()
	if want := strings.Join(strings.Fields(strings.ReplaceAll(text, "*", "")), " "); !strings.Contains(u.prose(), want) {
		u.t.Fatalf("the screen does not read %q:\n%s", want, u.text())
	}
}

func startCourse(t *testing.T, source string, chapter int, own bool) *user {
	u := start(t, source, func(o *Options) { o.Learn, o.Chapter, o.LearnOnFile = true, chapter, own })
	u.resize(80, 24)
	return u
}

func TestEveryPageOfTheCourseFitsAndKeepsItsAnswer(t *testing.T) {
	u := startCourse(t, "triangle", 1, false)
	// Each term is met first in the chapter that explains it.
	explainedIn := map[string]int{"series": 2, "pivot": 3, "minor": 3, "contract": 3, "minimal": 4, "design": 5, "sensitivity": 6, "CEM": 7, "vector": 7, "RELNET": 7}
	for i, chapter := range course.Chapters() {
		pages, _, err := chapter.Pages(t.Context(), course.Options{})
		if err != nil {
			t.Fatal(err)
		}
		for _, page := range pages {
			u.reads(page.Title)
			u.lacks("…")
			u.lacks("▐") // no scroll bar
			for term, first := range explainedIn {
				if i+1 < first {
					u.lacks(term)
				}
			}
			for _, paragraph := range page.Text {
				u.reads(paragraph)
			}
			if q := page.Question; q != nil && q.Options != nil {
				u.press(q.Answer)
				u.reads("Right. " + q.Solution)
			} else if q != nil {
				if len(q.Answer) > 3 && regexp.MustCompile(regexp.QuoteMeta(q.Answer)+`\b`).MatchString(u.text()) {
					t.Errorf("the answer %s is on the screen:\n%s", q.Answer, u.text())
				}
				if wrong := q.Mark("0.123"); wrong.Reason != "" {
					u.answer("0.123")
					u.reads(wrong.Reason[1:])
				}
				u.press("ctrl+u")
				u.answer(q.Answer)
				u.reads(q.Ask + " Right. " + q.Solution)
			}
			u.press("tab")
		}
	}
	u.sees("Contents")
}

func TestTheCourseKnowsTheWrongSeriesRuleByItsValue(t *testing.T) {
	u := startCourse(t, "triangle", 2, true)
	u.press("tab tab tab tab tab tab")
	u.sees("Your turn: your network")
	u.press("p")
	u.reads(`Not "parallel".`)
	u.press("e enter")
	u.answer("1-0.1*0.2")
	u.lacks("0.7346")
	u.answer("0.72")
	u.sees("Not 0.72. That is the rule for a node")
	u.answer("0.7347")
	u.press("1 right tab left p") // A stray digit does not leave the page, and leaving it loses nothing.
	u.answer("0.9469")
	u.press("right a right right right")
	u.lacks("0.928")
	u.answer("0.946939")
	u.sees("That leaves out w")
	u.answer("0.928")
	u.sees("Right. Done", "first try 4/8")
	u.press("esc")
	u.sees("4/8")
	u.press("enter tab tab tab tab tab tab r")
	u.sees("Step 1 ", "first try 0/0")
}

func TestTheCourseSaysWhyANetworkDoesNotSuit(t *testing.T) {
	u := startCourse(t, "grid:5x5", 0, false)
	u.press("enter m")
	u.reads("Your network is too large to work by hand")
	u.press("2 0")
	u.sees("Chapter 1")
}

func TestLeavingAChapterBeforeItIsWritten(t *testing.T) {
	u := startCourse(t, "triangle", 0, false)
	u.send(keyPress("enter"))
	u.press("esc")
	u.sees("Contents")
}
