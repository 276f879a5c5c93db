"""Put the site, the PDF and the downloads together, and serve them."""
