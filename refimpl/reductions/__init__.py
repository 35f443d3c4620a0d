"""Systems, recurrences, automata, sums and products, brought to one form."""
