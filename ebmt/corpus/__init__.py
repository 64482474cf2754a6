"""The example corpus: growing it, correcting it and inspecting it."""
