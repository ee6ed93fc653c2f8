from datetime import date

import search

query: search.Filtered[list[search.Call]] = search.start().select("name").where().since(date(2024, 1, 1))
print(len(query.and_().any_of().since(date(2025, 1, 1)).end().done()), "calls")
