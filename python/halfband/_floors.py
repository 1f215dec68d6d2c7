"""The oldest version of each library that the tests have passed with. The build reads this too."""

FLOORS = {
    "numpy": "1.21",
    "scipy": "1.8",
    "matplotlib": "3.5",
    "soundfile": "0.10",
    "tqdm": "4.57",
    "sigmf": "1.14",
}
