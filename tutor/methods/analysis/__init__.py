"""What a final tableau means: duality, sensitivity, changes, parameters and geometry."""
