"""The page that shows the work on a tablet or at a desk, and takes answers."""
