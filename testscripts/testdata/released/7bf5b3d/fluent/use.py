import order

calls: list[order.Call] = order.start().open(4).dish("soup").with_("bread", True).plus().lparen().dish("tea").rparen().on_tab().close().done()
print(*(call.name for call in calls), calls[2].arguments)
