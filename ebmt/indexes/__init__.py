"""What is compiled from a store's examples into the cache folder, and kept in step with them."""
