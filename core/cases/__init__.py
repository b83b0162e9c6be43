"""From a clinic's spreadsheet to a series of counts. `reading.read_cases` is the way in."""
