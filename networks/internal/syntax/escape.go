package syntax

import (
	"fmt"
	"html"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"netrel/internal/text"
)

// Printable reports whether r is safe on a terminal and allowed in XML.
func Printable(r rune) bool {
	return r >= ' ' && r < 0x7f || r != 0xfffe && r != 0xffff && text.Clean(string(r)) == string(r)
}

// Protect writes each control character, and white space at either end, as
// _xHHHH_. That is how a workbook does it, and it serves the formats that have
// no way of their own to keep such a character: CSV, GraphML and DOT.
func Protect(s string) string {
	var b strings.Builder
	for i, r := range s {
		_, looksProtected := protectedRune(s[i:])
		if outer := i == 0 || i+utf8.RuneLen(r) == len(s); !Printable(r) || looksProtected || outer && unicode.IsSpace(r) {
			fmt.Fprintf(&b, "_x%04X_", r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

const protectedSize = len("_x0000_")

// protectedRune reads the code that s starts with. It asks for no closing
// underscore, which protect itself may be about to supply.
func protectedRune(s string) (rune, bool) {
	if len(s) < protectedSize-1 || !strings.HasPrefix(s, "_x") {
		return 0, false
	}
	code, err := strconv.ParseUint(s[2:protectedSize-1], 16, 16)
	return rune(code), err == nil
}

// Unprotect undoes protect. It leaves alone a code that protect would not have written.
func Unprotect(s string) string {
	return ReplaceEach(s, "_x", func(rest string) (string, int) {
		r, ok := protectedRune(rest)
		if ok && strings.HasPrefix(rest[protectedSize-1:], "_") && (!Printable(r) || r == '_' || unicode.IsSpace(r)) {
			return string(r), protectedSize
		}
		return "", 0
	})
}

// UnescapeEntities reads &amp; and &#252;, and leaves the ampersand of AT&T alone.
func UnescapeEntities(s string) string {
	return ReplaceEach(s, "&", func(rest string) (string, int) {
		name, _, closed := strings.Cut(rest[1:min(len(rest), 12)], ";")
		if !closed {
			return "", 0
		}
		entity := rest[:len(name)+2]
		if digits, ok := strings.CutPrefix(strings.ToLower(name), "#"); ok {
			base := 10
			if digits, ok = strings.CutPrefix(digits, "x"); ok {
				base = 16
			}
			if code, err := strconv.ParseUint(digits, base, 21); err == nil {
				return string(rune(code)), len(entity)
			}
		} else if letter := html.UnescapeString(entity); utf8.RuneCountInString(letter) == 1 {
			return letter, len(entity)
		}
		return "", 0
	})
}

// ReplaceEach offers replace the rest of s from each occurrence of lead. It
// returns what to put in place of how many bytes; 0 bytes leaves the text as it is.
func ReplaceEach(s, lead string, replace func(rest string) (string, int)) string {
	if !strings.Contains(s, lead) {
		return s
	}
	var b strings.Builder
	for {
		i := strings.Index(s, lead)
		if i < 0 {
			return b.String() + s
		}
		with, size := replace(s[i:])
		if size == 0 {
			with, size = s[i:i+1], 1
		}
		b.WriteString(s[:i])
		b.WriteString(with)
		s = s[i+size:]
	}
}

// hardSpace looks like a space, so in a table it is read as one.
const hardSpace = "\u00a0"

// Guard keeps a spreadsheet from running text as a formula, by an apostrophe before it.
func Guard(s string) string {
	if s = strings.ReplaceAll(Protect(s), hardSpace, "_x00A0_"); startsFormula(s) {
		return "'" + s
	}
	return s
}

// Unguard undoes guard.
func Unguard(s string) string {
	if strings.HasPrefix(s, "'") && startsFormula(s) {
		s = s[1:]
	}
	return Unprotect(strings.ReplaceAll(s, hardSpace, " "))
}

func startsFormula(s string) bool {
	s = strings.TrimLeft(s, "'")
	return s != "" && strings.ContainsAny(s[:1], "=+-@")
}
