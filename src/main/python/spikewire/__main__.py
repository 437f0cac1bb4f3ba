"""`python -m spikewire` is the `spikewire` command."""

from spikewire._launcher import main

main()
