"""Right working that is cut up or numbered in another way than the page's."""
