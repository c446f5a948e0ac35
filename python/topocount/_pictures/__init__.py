"""Pictures of molecules and of decompositions."""
