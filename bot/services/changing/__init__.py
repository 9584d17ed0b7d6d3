"""What happens to a week once it is published: leave, cover, swaps and edits."""
