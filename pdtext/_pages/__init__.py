"""Read the book: its pages of MyST, their exercises and labels, and its bibliography."""
