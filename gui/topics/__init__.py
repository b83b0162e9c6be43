"""What each analysis page can show. These run on a worker thread, so they touch no widget."""
