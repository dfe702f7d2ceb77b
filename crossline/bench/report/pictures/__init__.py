"""Pictures of a trace, as plain SVG."""
