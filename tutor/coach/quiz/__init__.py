"""The questions asked at each step. The modules mirror those of `tutor.methods`."""
