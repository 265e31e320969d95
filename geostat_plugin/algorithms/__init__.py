"""The Processing provider. Algorithms import the engine as they run, to keep start-up quick."""
