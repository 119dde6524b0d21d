---
country: NL
