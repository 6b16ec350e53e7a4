package decode

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/korean"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/traditionalchinese"

	"netrel/networks/internal/draft"
)

// named returns the code page that has this name on the web, in Windows or in DOS, or nil.
func named(name string) encoding.Encoding {
	name = strings.ToLower(strings.TrimSpace(name))
	number := strings.TrimLeft(name, "abcdefghijklmnopqrstuvwxyz-_ ")
	aliases := map[string]string{"932": "shift_jis", "936": "gbk", "949": "euc-kr", "950": "big5", "65001": "utf-8"}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "_", "-"), aliases[number], "windows-" + number} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e
		}
	}
	for _, e := range charmap.All {
		if number != "" && strings.HasSuffix(fmt.Sprint(e), "Code Page "+number) {
			return e
		}
	}
	return nil
}

// A codePage is one that is told from the text.
type codePage struct {
	name string
	encoding.Encoding
	script script
	// rarity, in bits, is how much less often files have it than Windows-1252.
	rarity int
	// usual are the first bytes of the everyday characters of a code page with two bytes to each.
	usual [2]byte
}

var codePages = []codePage{
	{"windows-1252", charmap.Windows1252, latin, 0, [2]byte{}},
	{"windows-1250", charmap.Windows1250, latin, 6, [2]byte{}},
	{"windows-1251", charmap.Windows1251, cyrillic, 4, [2]byte{}},
	{"koi8-r", charmap.KOI8R, cyrillic, 8, [2]byte{}},
	{"ibm866", charmap.CodePage866, cyrillic, 8, [2]byte{}},
	{"shift_jis", japanese.ShiftJIS, japaneseScripts, 4, [2]byte{0x88, 0x98}},
	{"euc-jp", japanese.EUCJP, japaneseScripts, 8, [2]byte{0xb0, 0xcf}},
	{"gbk", simplifiedchinese.GBK, chinese, 4, [2]byte{0xb0, 0xd7}},
	{"big5", traditionalchinese.Big5, chinese, 5, [2]byte{0xa4, 0xc6}},
	{"euc-kr", korean.EUCKR, hangul, 4, [2]byte{0xb0, 0xc8}},
}

func (c codePage) decode(s string) string {
	if c.script != latin {
		decoded, _ := c.NewDecoder().String(s) // a bad byte becomes U+FFFD, and is no error
		return decoded
	}
	// Keep whatever is UTF-8, since a file may have been edited in both.
	var b strings.Builder
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		if r == utf8.RuneError && size == 1 {
			r = c.Encoding.(*charmap.Charmap).DecodeByte(s[i])
		}
		b.WriteRune(r)
		i += size
	}
	return b.String()
}

// fromCodePage decodes text that is not UTF-8 by the code page in which its words are the
// least surprising. Unless that is a Latin one, it must be 16 times as likely as the next.
func fromCodePage(s string) (text, note string, err error) {
	const margin = 4 // bits
	words, line := foreignWords(s)
	type reading struct {
		codePage
		bits int
	}
	var readings []reading
	for _, c := range codePages {
		r := reading{c, c.rarity}
		for _, word := range words {
			r.bits += c.surprise(c.decode(word))
		}
		readings = append(readings, r)
	}
	slices.SortStableFunc(readings, func(a, b reading) int { return cmp.Compare(a.bits, b.bits) })
	best := readings[0]
	readings = slices.DeleteFunc(readings, func(r reading) bool { return r.bits >= best.bits+margin })
	if best.script == latin || len(readings) == 1 {
		return best.decode(s), fmt.Sprintf("the text is not UTF-8, so it was read as %s, with %s on line %d",
			best.name, draft.Quote(best.decode(words[0])), line), nil
	}
	var names, examples []string
	for _, r := range readings {
		names, examples = append(names, r.name), append(examples, draft.Quote(r.decode(words[0]))+" in "+r.name)
	}
	return "", "", draft.Doubtf(line, "Encoding", names, "the text is not UTF-8, and its code page is not clear: it has %s", strings.Join(examples, " or "))
}

// foreignWords returns the first distinct words that have a byte beyond ASCII, and the line of the first.
// Words end at a byte below "@", which none of the code pages has within a character.
func foreignWords(s string) (words []string, line int) {
	const most, longest = 200, 100
	seen := map[string]bool{}
	for start := 0; start < len(s) && len(words) < most; {
		end, foreign := start, false
		for ; end < len(s) && s[end] >= '@'; end++ {
			foreign = foreign || s[end] >= utf8.RuneSelf
		}
		if word := s[start:min(end, start+longest)]; foreign && !seen[word] {
			if seen[word], words = true, append(words, word); len(words) == 1 {
				line = lineAt(s, start)
			}
		}
		start = end + 1
	}
	return words, line
}

// A script is the writing for which a code page was made.
type script int

const (
	latin script = iota
	cyrillic
	japaneseScripts
	chinese
	hangul
)

// surprise returns roughly −log2 of the chance of a word in a file that has this code page.
func (c codePage) surprise(word string) (bits int) {
	runes := []rune(word)
	isASCIILetter := func(i int) bool {
		return i >= 0 && i < len(runes) && runes[i] < utf8.RuneSelf && unicode.IsLetter(runes[i])
	}
	if c.script == cyrillic && len(runes) > 1 && unicode.IsLower(runes[0]) {
		bits += 3 // names start with a capital
	}
	for i, r := range runes {
		besideASCII := isASCIILetter(i-1) || isASCIILetter(i+1)
		if i > 0 && unicode.IsUpper(r) && unicode.IsLower(runes[i-1]) {
			bits += 6
		}
		switch {
		case r < utf8.RuneSelf && (unicode.IsLetter(r) || r == '_' || r == '|'):
			bits += 5
		case r < utf8.RuneSelf:
			bits += 12
		case r == utf8.RuneError || unicode.IsControl(r) || unicode.Is(unicode.Co, r):
			bits += 40
		case c.script == latin:
			bits += latinSurprise(r, besideASCII, isASCIILetter(i+1), len(runes) == 1)
		case besideASCII:
			bits += 6 + c.letterSurprise(r)
		case c.script == cyrillic && len(runes) == 1:
			bits += 10
		default:
			bits += c.letterSurprise(r)
		}
	}
	return bits
}

// latinSurprise counts on accented letters standing among plain ones, and on signs standing outside words.
func latinSurprise(r rune, besideASCII, beforeASCII, alone bool) int {
	switch {
	case unicode.Is(unicode.Latin, r) && besideASCII && r != 'Ÿ':
		return 6
	case strings.ContainsRune("’–—\u00a0°µ", r) || strings.ContainsRune("€£¥§²³×“”‘«»±·", r) && !beforeASCII:
		return 8
	case unicode.IsLetter(r) && alone:
		return 9
	case unicode.Is(unicode.Latin, r):
		return 11
	}
	return 15
}

// The characters that are most frequent in the names of places and in headings.
const (
	frequentHan = "一二三中大小上下东東西南北京海山川江河湖州市区區县縣省村町镇鎮城港岛島台臺湾灣口门門原田本野井木林森松崎阪神戸户名古屋横浜福岡冈" +
		"广廣広深圳天津重庆慶成都武汉漢长長沙安宁寧杭苏蘇阳陽沈春哈尔滨济青郑石家庄太合肥昌贵昆明兰连厦新高雄桃园園竹花莲蓮基隆嘉义義宜屏" +
		"札幌仙宮宫千葉奈良和歌金沢静熊鹿児那覇秋形前橋桥谷品宿渋池平水内外里光华華德文化路道线線站駅局所点點起终終始节節机房心网網用率可费費价格距离離度稼働号"
	frequentHangul = "가강거경계고공곡관광구국군금기김나남내노논다단당대덕도동라로리마만명모목무문미민방백보본봉부북분비사산삼상서선성세센소속송수순시신아안암양여역연영예오" +
		"용운울원월유율은읍의이익인일자작장전점정제조종주중지진착창천철청초춘출충터통판평포하한항해현호홍화흥발률뢰"
)

func (c codePage) letterSurprise(r rune) int {
	switch {
	case c.script == cyrillic && unicode.ToLower(r) != r:
		return 1 + c.letterSurprise(unicode.ToLower(r))
	case c.script == cyrillic && strings.ContainsRune("оеаинтсрвлк", r):
		return 4
	case c.script == cyrillic && strings.ContainsRune("йюэщъфцжх", r):
		return 8
	case c.script == cyrillic && (r >= 'а' && r <= 'я' || r == 'і'):
		return 6
	case c.script == cyrillic:
		return 13
	case c.script == japaneseScripts && r >= 'ぁ' && r <= 'ー':
		return 7
	case c.script == japaneseScripts && r >= 'ｦ' && r <= 'ﾟ': // half-width kana, one byte each
		return 9
	case c.script == hangul && strings.ContainsRune(frequentHangul, r):
		return 7
	case c.script != hangul && strings.ContainsRune(frequentHan, r):
		return 9
	}
	encoded, _ := c.NewEncoder().String(string(r))
	// GBK and EUC-KR have rare characters under the same first bytes as the everyday ones, with a low second byte.
	extended := len(encoded) == 2 && c.usual[0] == 0xb0 && encoded[1] < 0xa1
	if len(encoded) == 2 && encoded[0] >= c.usual[0] && encoded[0] <= c.usual[1] && !extended {
		return 14
	}
	return 20
}
