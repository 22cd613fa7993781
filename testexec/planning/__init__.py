"""From files to jobs that have been checked against the station."""
