"""The journal that a run commits to, and the HDF5 file that it leaves."""
