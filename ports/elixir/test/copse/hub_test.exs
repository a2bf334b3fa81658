defmodule Copse.HubTest do
  # The conformance suite tests the protocol. These test what only this port's API has.
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Hub, Replica, Wires}

  describe "restore" do
    setup do
      hub = Hub.new(tree: outline("a"), epoch: "e")
      {hubs, log} = create_each(hub, ~w(b c d))
      %{hubs: [hub | hubs], saved: Hub.save(hub), log: log}
    end

    test "gives the same tree from any save and the whole log", %{hubs: hubs, log: log} do
      for hub <- hubs do
        restored = Hub.restore!(Hub.save(hub), log)
        assert {outline(Hub.tree(restored)), Hub.version(restored)} == {"a b c d", 3}
      end
    end

    test "lets an entry replace all from its version on", %{hubs: hubs, saved: saved, log: log} do
      {_hubs, instead} = create_each(Enum.at(hubs, 1), ["x"])
      assert saved |> Hub.restore!(log ++ instead) |> Hub.tree() |> outline() == "a b x"
    end

    test "refuses a damaged save or log", %{saved: saved, log: [first, second, third]} do
      for {saved, log, message} <- [
            {saved, [first, third], "goes from version 1 to 3"},
            {saved, [first, String.slice(second, 0..20)], "entry of the log"},
            {saved, [String.replace(first, ~s("b"), ~s("a"))], "does not apply"},
            {String.slice(saved, 0..20), [], "saved hub"},
            {Replica.save(Replica.new()), [], "saved hub"}
          ] do
        assert {:error, %{code: :invalid_document} = error} = Hub.restore(saved, log)
        assert error.message =~ message
      end
    end

    test "refuses an epoch that has been used", %{saved: saved} do
      assert {:error, %{code: :invalid_argument}} = Hub.restore(saved, [], epoch: "e")
    end
  end

  test "only true allows an edit, and a string says why not" do
    for {answer, message} <- [
          {"ask Ann", "ask Ann"},
          {false, "this connection may not make these changes"},
          {{:error, :truthy}, "this connection may not make these changes"}
        ] do
      replica = Replica.new(tree: outline("a"))
      {hub, _replica, outputs} = Wires.meet(Hub.new(), 1, replica, allow: fn _, _ -> answer end)

      assert [%{code: :rule_violation, message: ^message}] = Enum.flat_map(outputs, & &1.refused)
      assert outline(Hub.tree(hub)) == ""
    end
  end

  test "allow sees the changes as they landed, and the tree after them" do
    allow = fn changes, tree -> send(self(), {changes, outline(tree)}) != nil end
    Wires.meet(Hub.new(tree: outline("a")), 1, Replica.new(tree: outline("b")), allow: allow)
    assert_received {[%{op: :create, id: "b", parent: :root, index: 0, data: nil}], "b a"}
  end

  test "what is not text is answered as rubbish" do
    hub = Hub.connect(Hub.new(), 1)

    for rubbish <- [nil, %{"type" => "hello"}, <<0xFF>>, ~s({"\xFF":1})] do
      assert {^hub, %{log: [], messages: [{1, answer}]}} = Hub.deliver(hub, 1, rubbish)
      assert {_, %{error: %{code: :invalid_document}}} = Replica.deliver(Replica.new(), answer)
    end
  end

  test "a bad option, or a link that is not open, raises" do
    for opts <- [[max_bytes: 4095], [epoch: "a b"], [memory_limit: 0], [tree: %{}], [limit: 1]] do
      assert %{code: :invalid_argument} = assert_raise(Copse.Error, fn -> Hub.new(opts) end)
    end

    assert_raise Copse.Error, ~r/not open/, fn -> Hub.deliver(Hub.new(), 1, "{}") end
  end

  test "inspecting a hub shows no run's ID" do
    {hub, _replica} = Wires.join(Hub.new(), 1, Replica.new(tree: outline("a")))
    assert inspect(hub) == ~s(#Copse.Hub<version 1, #Copse<"a">>)
  end

  defp create_each(hub, ids) do
    {steps, _hub} =
      Enum.map_reduce(ids, hub, fn id, hub ->
        {:ok, hub, %{log: [{_version, entry}]}} = Hub.update(hub, &Copse.create(&1, id, :root))
        {{hub, entry}, hub}
      end)

    Enum.unzip(steps)
  end
end
