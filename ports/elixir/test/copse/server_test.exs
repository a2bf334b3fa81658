defmodule Copse.ServerTest do
  # A server sends its events before its reply, so no test has to wait for one.
  use ExUnit.Case, async: true

  import Copse.Outline

  alias Copse.{Document, Event, Patch, Server}

  setup do
    server = start_supervised!({Server, tree: outline("a b")})
    :ok = Server.subscribe(server)
    %{server: server}
  end

  test "an update sends one event, with all its changes and its origin", %{server: server} do
    Server.subscribe(server)
    edit = &(&1 |> Copse.move!("b", "a") |> Copse.set!("a", 1))

    assert {:ok, [%{op: :move}, %{op: :set}] = changes} = Server.update(server, edit, origin: :me)
    assert_received %Event{server: ^server, changes: ^changes, origin: :me}
    refute_received %Event{}
    assert outline(Server.get(server)) == "a(b)"
  end

  test "an update that fails or changes nothing is silent", %{server: server} do
    after_delete = fn finish -> &(&1 |> Copse.delete!("a") |> finish.()) end

    assert Server.update(server, &Copse.reposition(&1, "a", 0)) == {:ok, []}
    assert Server.update(server, after_delete.(fn _ -> {:error, :mine} end)) == {:error, :mine}
    assert catch_throw(Server.update(server, after_delete.(fn _ -> throw(:up) end))) == :up
    assert catch_exit(Server.update(server, after_delete.(fn _ -> exit(:out) end))) == :out

    assert_raise Copse.Error, fn ->
      Server.update(server, after_delete.(&Copse.delete!(&1, "x")))
    end

    assert_raise ArgumentError, fn -> Server.update(server, fn _ -> Copse.new() end) end

    refute_received %Event{}
    assert outline(Server.get(server)) == "a b"
  end

  test "a subscriber can mirror the edits of several writers", %{server: server} do
    mirror = Server.get_and_subscribe(server)

    1..20
    |> Task.async_stream(fn n ->
      Server.update(server, &Copse.create(&1, "#{n}", "a", index: 0))
    end)
    |> Stream.run()

    final = Server.get(server)

    mirror =
      Enum.reduce(1..20, mirror, fn _, tree ->
        assert_received %Event{changes: changes, origin: nil}
        Copse.apply!(tree, changes)
      end)

    assert outline(mirror) == outline(final)
  end

  test "a patch is one event, and one that fails says why and is silent", %{server: server} do
    base = Document.digest(outline("a b"))
    move = %{op: :move, id: "b", parent: "a"}
    failing = Patch.encode!([move, %{op: :delete, id: "a"}], base: base)

    assert {:error, %{code: :has_children, op_index: 1}} = Server.patch(server, failing)
    assert {:error, %{problems: [%{code: :syntax}]}} = Server.patch(server, "{")
    assert {:error, %{code: :limit_exceeded}} = Server.patch(server, failing, max_bytes: 9)
    refute_received %Event{}

    assert {:ok, changes} = Server.patch(server, Patch.encode!([move], base: base), origin: :them)
    assert_received %Event{changes: ^changes, origin: :them}
    assert Server.digest(server) == Document.digest(outline("a(b)"))
  end

  test "unsubscribing ends the events and the monitor", %{server: server} do
    assert Server.unsubscribe(server) == :ok
    assert Server.unsubscribe(server) == :ok
    assert {:ok, [_]} = Server.update(server, &Copse.delete(&1, "a"))
    refute_received %Event{}
    assert Process.info(server, :monitors) == {:monitors, []}
  end

  test "a subscriber that exits is forgotten", %{server: server} do
    {pid, monitor} = spawn_monitor(fn -> Server.subscribe(server) end)
    receive do: ({:DOWN, ^monitor, :process, ^pid, :normal} -> :ok)

    subscribers = Stream.repeatedly(fn -> Map.keys(:sys.get_state(server).subscribers) end)
    assert Enum.find(subscribers, &(pid not in &1)) == [self()]
  end

  test "named servers can share a supervisor" do
    for name <- [__MODULE__.One, __MODULE__.Two] do
      start_supervised!({Server, name: name})
      assert Server.get(name, &Copse.size/1) == 1
    end
  end
end
