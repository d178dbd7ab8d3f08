package marc

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// articles are those that a title is not filed under, by the code of its language.
var articles = map[string]string{
	"afr": "die 'n", "cat": "el els l' la les un una", "dan": "de den det en et", "dut": "de een het 't", "eng": "a an the",
	"fre": "l' la le les un une", "ger": "das dem den der des die ein eine einem einen einer eines", "gle": "an na", "glg": "a as o os un unha",
	"gre": "ένα ένας η μια ο οι τα το", "hun": "a az egy", "ice": "hin hinn hið", "ita": "gl' gli i il l' la le lo un un' una uno",
	"nno": "dei den det ei ein eit", "nob": "de den det ei en et", "nor": "de dei den det ei ein eit en et", "por": "a as o os um uma",
	"rum": "o un", "spa": "el la las lo los un una", "swe": "de den det en ett", "wel": "y yr",
}

// notArticle matches the commoner titles whose first word is a letter, a pronoun, or part of a name.
var notArticle = regexp.MustCompile(`^(?i:a (?:is|to|&|b c|priori|posteriori|la)|det (?:var|är|er|som)|den som|de som|lo (?:que|cual)) |` +
	`^(?:El Salvador|La Paz|La Haye|Le Havre|Las Vegas|Los Angeles|Los Alamos)\b`)

var firstWord = regexp.MustCompile(`^([^\pL\pN']*)('?\pL+'|'?\pL+ )[^\pL\pN]*`)

// NonFiling returns the indicator for how many characters a title's leading article takes, with the marks around it.
func NonFiling(title, language string) byte {
	title = strings.ReplaceAll(title, "’", "'")
	m := firstWord.FindStringSubmatch(title)
	if m == nil || m[0] == title || notArticle.MatchString(title[len(m[1]):]) ||
		!slices.Contains(strings.Fields(articles[language]), strings.ToLower(strings.TrimSpace(m[2]))) {
		return '0'
	}
	return '0' + byte(min(utf8.RuneCountInString(m[0]), 9))
}
