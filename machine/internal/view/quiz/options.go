package quiz

import (
	"cmp"
	"crypto/sha256"
	"regexp"
	"slices"

	"paso/syntax/words"
)

const mostOptions = 4

// A distractor is a wrong option, with the misconception that gave it.
type distractor struct {
	Option
	misconception
}

// distractors applies every misconception to a draft, and returns the wrong answers that differ.
func (d *draft) distractors() (found []distractor) {
	texts := []string{Text{d.right}.In(words.English)}
	for _, wrong := range misconceptions {
		predicted := wrong.predict(d.situation)
		if predicted.IsZero() || !d.mayBeCut && isCut(predicted) {
			continue
		}
		if text := (Text{predicted}).In(words.English); !slices.Contains(texts, text) {
			texts = append(texts, text)
			found = append(found, distractor{Option{Text: Text{predicted}, Why: Text{say(wrong.why)}}, wrong})
		}
	}
	return found
}

// areSlips reports whether some distractors are all too shallow to be worth a question.
func areSlips(wrong []distractor) bool {
	return !slices.ContainsFunc(wrong, func(w distractor) bool { return !w.isSlip })
}

// offer returns the right option among some of the distractors, in an order that depends only on a seed and the texts.
//
// A distractor is often the right option with one part changed. Among several of those, a student could find the right
// option as the one that shares most with the others. So the offer is the largest that does not allow that guess.
func offer(right Option, wrong []distractor, seed string) (best []Option) {
	hash := func(options ...Option) string {
		text := seed
		for _, option := range options {
			text += option.Text.In(words.English)
		}
		sum := sha256.Sum256([]byte(text))
		return string(sum[:])
	}
	for subset := 1; subset < 1<<len(wrong); subset++ {
		options, taken := []Option{right}, []distractor(nil)
		for i, w := range wrong {
			if subset>>i&1 == 1 {
				options, taken = append(options, w.Option), append(taken, w)
			}
		}
		isFair := len(options) <= mostOptions && areSlips(taken) == areSlips(wrong) && !isFirstCentral(options)
		if isFair && (len(options) > len(best) || len(options) == len(best) && hash(options...) < hash(best...)) {
			best = options
		}
	}
	slices.SortFunc(best, func(a, b Option) int { return cmp.Compare(hash(a), hash(b)) })
	return best
}

// isFirstCentral reports whether the first option's code is nearer to the other options than any other option's is.
// The distance between two options is the number of tokens that only one of them has.
func isFirstCentral(options []Option) bool {
	holders, tokens := map[string]int{}, make([][]string, len(options))
	for i, option := range options {
		tokens[i] = tokensOf(option.Text)
		for _, token := range tokens[i] {
			holders[token]++
		}
	}
	// These are the sums of each option's distances to the others, less a term that is the same for all.
	distances := make([]int, len(options))
	for i := range options {
		for _, token := range tokens[i] {
			distances[i] += len(options) - 2*holders[token]
		}
	}
	return distances[0] < slices.Min(distances[1:])
}

var tokenPattern = regexp.MustCompile(`[\pL\d]+|\S`)

// tokensOf returns the different words and signs in the code of a text.
func tokensOf(text Text) (tokens []string) {
	for _, piece := range text.Pieces(words.English) {
		if piece.IsCode {
			tokens = append(tokens, tokenPattern.FindAllString(piece.Text, -1)...)
		}
	}
	slices.Sort(tokens)
	return slices.Compact(tokens)
}
