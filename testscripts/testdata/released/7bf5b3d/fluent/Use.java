class Use {
    public static void main(String[] args) {
        java.util.List<Order.Call> calls = Order.done(Order.start().open(4).dish("soup").with("bread", true).pay(2.5).close());
        System.out.println(calls.get(2).name() + " " + calls.get(2).arguments());
    }
}
