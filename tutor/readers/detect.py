def detect(reading, read_as):
    return read_as(reading, "textbook")
