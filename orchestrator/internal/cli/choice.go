package cli

import (
	"errors"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"ndnlab/internal/suggest"
)

// choice is a flag that takes one of a few words.
type choice struct {
	value *string
	words []string
}

// choiceFlag adds a flag whose default is the first word.
func choiceFlag(cmd *cobra.Command, value *string, name, usage string, words ...string) {
	*value = words[0]
	cmd.Flags().Var(choice{value, words}, name, usage)
	completeFlag(cmd, name, words)
}

// completeFlag has the shell offer some words as the value of a flag.
func completeFlag(cmd *cobra.Command, name string, words []string) {
	// This fails only for a flag that does not exist.
	_ = cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp))
}

func (c choice) String() string { return *c.value }

func (c choice) Type() string { return strings.Join(c.words, "|") }

func (c choice) Set(word string) error {
	if !slices.Contains(c.words, strings.ToLower(word)) {
		return errors.New(suggest.Hint(word, c.words))
	}
	*c.value = strings.ToLower(word)
	return nil
}
