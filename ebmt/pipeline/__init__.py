"""From a document to segments for the decoder, and from their translations back to a document."""
