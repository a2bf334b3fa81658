defmodule Copse.ReplicaTest do
  # The conformance suite tests the protocol. These test what only this port's API has.
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Hub, Replica, Wires}

  setup do
    {hub, replica} = Wires.join(Hub.new(tree: outline("a b")), 1)
    %{hub: hub, replica: replica}
  end

  test "an edit that fails or changes nothing is no proposal", %{replica: replica} do
    assert Replica.update(replica, &Copse.delete(&1, "gone")) == {:error, :not_found}

    assert Replica.update(replica, &Copse.reposition(&1, "a", 0)) ==
             {:ok, replica, %Replica.Output{}}
  end

  test "a refused edit comes back as changes that work as ops", %{hub: hub, replica: replica} do
    {:ok, replica, _lost} = Replica.update(replica, &Copse.move(&1, "b", "a"))
    {:ok, hub, _lost} = Hub.update(hub, &Copse.delete(&1, "a"))
    {_hub, replica, outputs} = Wires.meet(hub, 1, replica)

    assert [%{code: :not_found, may_have_landed: false, changes: changes}] =
             Enum.flat_map(outputs, & &1.refused)

    assert outline("a b") |> Copse.apply!(changes) |> outline() == "a(b)"
    assert outline(Replica.tree(replica)) == "b"
  end

  test "a code that this version does not know stays a string", %{replica: replica} do
    error = ~s({"v":1,"type":"error","code":"from_the_future","message":"m"})
    assert {^replica, output} = Replica.deliver(replica, error)
    assert output.error == %{code: "from_the_future", message: "m"}
  end

  test "restore refuses a damaged save, and a run that has been used", %{hub: hub} do
    saved = Replica.save(Replica.new(tree: outline("a"), run: "r"))

    assert {:error, %{code: :invalid_document}} = Replica.restore(String.slice(saved, 0..30))
    assert {:error, %{code: :invalid_document}} = Replica.restore(Hub.save(hub))
    assert {:error, %{code: :invalid_argument}} = Replica.restore(saved, run: "r")
  end

  test "inspecting a replica does not show its run's ID", %{replica: replica} do
    assert inspect(replica) == ~s(#Copse.Replica<in_step, 0 pending, #Copse<"a", "b">>)
  end
end
