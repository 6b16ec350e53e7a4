// Package decode turns the bytes of a file into text, in the same way for every format.
package decode

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"netrel/internal/setting"
	"netrel/networks/internal/draft"
)

const byteOrderMark = "\ufeff"

// Text returns data as UTF-8 with "\n" for every line end and no byte-order
// mark. It reads UTF-8, UTF-16, marked UTF-32 and a code page that an XML
// declaration names. Any other code page is told from its letters, and note names it.
func Text(data []byte) (text, note string, err error) { return TextIn(data, "") }

// TextIn is like [Text], with the code page that the user has named, if any. A byte-order mark counts for more.
func TextIn(data []byte, codePage string) (text, note string, err error) {
	e := encodingOf(data)
	if codePage != "" {
		chosen := named(codePage)
		if chosen == nil {
			return "", "", setting.Errorf("no code page is named %q: "+
				"give %v a name such as windows-1251, shift_jis, gbk, big5 or euc-kr",
				codePage, setting.Option("Encoding"))
		}
		if marked := bytes.HasPrefix(data, []byte(byteOrderMark)) || e != nil && !bytes.HasPrefix(data, []byte("<?xml")); !marked {
			e = chosen
		}
	}
	if e != nil {
		if data, err = e.NewDecoder().Bytes(data); err != nil {
			return "", "", fmt.Errorf("the text cannot be decoded (%w): save it as UTF-8", err)
		}
	}
	// DOS ends a file with Ctrl+Z, and some programs pad one with zeros.
	text = strings.TrimRight(string(data), "\x1a\x00")
	if strings.Contains(text, "\r") {
		text = unifyLineEnds(text)
	}
	if i := strings.IndexByte(text, 0); i >= 0 {
		return "", "", draft.Errorf(lineAt(text, i), "the file holds a zero byte, so it is not text: export the network as CSV, JSON, GML or GraphML")
	}
	if !utf8.ValidString(text) {
		if text, note, err = fromCodePage(text); err != nil {
			return "", "", err
		}
	}
	// Files that were joined have a mark at the start of each part.
	text = strings.ReplaceAll(strings.TrimLeft(text, byteOrderMark), "\n"+byteOrderMark, "\n")
	return unfence(text), note, nil
}

// unifyLineEnds writes "\n" for "\r", "\r\n", and the "\r\r\n" of a file that was converted twice.
func unifyLineEnds(text string) string {
	var b strings.Builder
	b.Grow(len(text))
	for i := 0; i < len(text); i++ {
		if c := text[i]; c != '\r' {
			b.WriteByte(c)
		} else if rest := text[i+1:]; !strings.HasPrefix(rest, "\n") && !strings.HasPrefix(rest, "\r\n") {
			b.WriteByte('\n')
		}
	}
	return b.String()
}

// unfence drops the marks round text that was copied from a block of Markdown. Lines keep their numbers.
func unfence(text string) string {
	const fence = "```"
	if firstLine := strings.IndexByte(text, '\n'); strings.HasPrefix(text, fence) && firstLine >= 0 {
		return strings.TrimSuffix(strings.TrimRight(text[firstLine:], " \n"), fence)
	}
	return text
}

// encodingOf returns nil for UTF-8 and for bytes that say nothing of their encoding.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Unmarked UTF-16 shows in its zeros: separators and digits have one each, all on the same side.
	head := data[:min(len(data), 1024)]
	var zeros [2]int
	for i, b := range bytes.TrimRight(head, "\x00") {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case starts("\xff\xfe"), zeros[1] > len(head)/8+4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), zeros[0] > len(head)/8+4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case starts("<?xml") && !utf8.Valid(data):
		return declared(string(head))
	}
	return nil
}

// declared returns the code page that an XML declaration names, or nil.
func declared(head string) encoding.Encoding {
	declaration, _, _ := strings.Cut(head, "?>")
	_, name, _ := strings.Cut(declaration, "encoding")
	name = strings.TrimLeft(name, ` ="'`)
	name = name[:max(0, strings.IndexAny(name, `"'`))]
	if e := named(name); e != unicode.UTF8 && !strings.HasPrefix(strings.ToLower(name), "utf") {
		return e
	}
	return nil
}

func lineAt(text string, offset int) int { return 1 + strings.Count(text[:offset], "\n") }
