"""The words for duality, sensitivity, changes, parameters and geometry."""
