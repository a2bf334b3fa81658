defmodule Copse.SimulationTest do
  # Three replicas edit a crowded tree while links break, the store fails, and everyone restarts.
  use ExUnit.Case, async: true

  alias Copse.{Document, Hub, RandomEdit, Replica}

  @links [1, 2, 3]

  for seed <- 1..20 do
    test "each edit lands once or comes back, and all end with one tree, seed #{seed}" do
      :rand.seed(:exsss, unquote(seed))
      world = 1..400 |> Enum.reduce(start(), &act(&2, Enum.random(@links), &1)) |> settle()

      for {_link, peer} <- world.peers do
        assert Replica.pending(peer.replica) == 0
        assert Document.to_map(Replica.tree(peer.replica)) == Document.to_map(Hub.tree(world.hub))
      end

      assert world.landed != [] and world.refused != []
      assert Enum.sort(world.landed ++ world.refused) == Enum.sort(world.made)
    end
  end

  defp start do
    hub = Hub.new(log_limit: Enum.random([0, 3, 1000]))
    peers = Map.new(@links, &{&1, %{replica: Replica.new(), up: [], down: []}})
    world = %{hub: hub, saved: Hub.save(hub), log: [], peers: peers}
    world |> Map.merge(%{made: [], landed: [], refused: []}) |> reconnect_all()
  end

  defp act(world, link, step) do
    case :rand.uniform(50) do
      1 -> restart_hub(world)
      2 -> restart_replica(world, link)
      3 -> reconnect(world, link)
      4 -> fail_to_store(world, link)
      n when n <= 14 -> edit(world, link, "receipt #{step}")
      n when n <= 28 -> to_hub(world, link)
      _ -> to_replica(world, link)
    end
  end

  # The receipt comes and goes within the edit, so it would show each time that the edit landed.
  defp edit(world, link, receipt) do
    {:ok, replica, output} =
      Replica.update(world.peers[link].replica, fn tree ->
        tree
        |> RandomEdit.make(~w(a b c d))
        |> Copse.create!(receipt, :root)
        |> Copse.delete!(receipt)
      end)

    step(%{world | made: [receipt | world.made]}, link, {replica, output})
  end

  defp to_hub(world, link) do
    with_message(world, link, :up, fn world, text ->
      {hub, output} = Hub.deliver(world.hub, link, text)
      landed = world.landed ++ Enum.map(output.events, &List.last(&1).id)
      world = %{keep(world, output) | hub: hub, landed: landed}
      Enum.reduce(output.messages, world, fn {to, text}, w -> post(w, to, :down, [text]) end)
    end)
  end

  defp fail_to_store(world, link) do
    with_message(world, link, :up, fn world, text ->
      case Hub.deliver(world.hub, link, text) do
        {_hub, %{log: []}} -> update_in(world.peers[link].up, &[text | &1])
        _dropped -> post(world, link, :down, [Hub.resync()])
      end
    end)
  end

  defp to_replica(world, link) do
    with_message(world, link, :down, fn world, text ->
      step(world, link, Replica.deliver(world.peers[link].replica, text))
    end)
  end

  defp step(world, link, {replica, output}) do
    reached = world.peers[link].replica |> Replica.tree() |> Copse.apply!(output.changes)
    assert Document.to_map(reached) == Document.to_map(Replica.tree(replica))
    assert {output.error, output.reset} == {nil, nil}
    refute Enum.any?(output.refused, & &1.may_have_landed)

    refused = world.refused ++ Enum.map(output.refused, &List.last(&1.changes).id)
    world = put_in(world.peers[link].replica, replica)
    post(%{world | refused: refused}, link, :up, output.messages)
  end

  defp restart_hub(world) do
    hub = Hub.restore!(world.saved, world.log, log_limit: Enum.random([0, 3, 1000]))
    saved = Enum.random([world.saved, Hub.save(hub)])
    reconnect_all(%{world | hub: hub, saved: saved})
  end

  defp restart_replica(world, link) do
    world.peers[link].replica
    |> update_in(&Replica.restore!(Replica.save(&1)))
    |> reconnect(link)
  end

  defp reconnect_all(world), do: Enum.reduce(@links, world, &reconnect(&2, &1))

  defp reconnect(world, link) do
    world = update_in(world.peers[link], &%{&1 | up: [], down: []})
    world = %{world | hub: Hub.connect(world.hub, link)}
    step(world, link, Replica.connect(world.peers[link].replica))
  end

  defp settle(world) do
    case Enum.find(world.peers, fn {_link, peer} -> peer.up != [] or peer.down != [] end) do
      {link, _peer} -> world |> to_hub(link) |> to_replica(link) |> settle()
      nil -> world
    end
  end

  defp keep(world, output), do: %{world | log: world.log ++ Enum.map(output.log, &elem(&1, 1))}

  defp post(world, link, way, texts), do: update_in(world.peers[link][way], &(&1 ++ texts))

  defp with_message(world, link, way, handle) do
    case world.peers[link][way] do
      [] -> world
      [text | rest] -> handle.(put_in(world.peers[link][way], rest), text)
    end
  end
end
