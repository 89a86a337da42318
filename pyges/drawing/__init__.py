"""What the plots share. Matplotlib is imported only once something is drawn."""
