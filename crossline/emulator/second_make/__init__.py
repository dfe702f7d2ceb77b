"""A second make of equipment. It conforms, and differs wherever the standards allow."""
