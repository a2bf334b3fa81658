defmodule Copse.Hub.ServerTest do
  # The test's process is the client. A server sends its messages before its reply.
  use ExUnit.Case, async: true

  import Copse.Outline
  import ExUnit.CaptureLog

  alias Copse.Hub.Server
  alias Copse.{Event, Hub, Replica}

  # Only a guard against hangs.
  @wait 60_000

  test "nobody hears of an edit until the store has returned" do
    test = self()

    store = fn entries ->
      send(test, {:storing, entries})
      receive do: (:go_on -> :ok)
    end

    server = start_supervised!({Server, store: store})
    replica = join(server, Replica.new())
    Server.subscribe(server)
    caller = Task.async(fn -> Server.update(server, &Copse.create(&1, "a", :root), origin: 7) end)

    assert_receive {:storing, [{1, _entry}]}, @wait
    refute_received _anything

    send(server, :go_on)
    assert {:ok, changes} = Task.await(caller, @wait)
    assert_received %Event{server: ^server, changes: ^changes, origin: 7}
    assert server |> listen(replica) |> Replica.tree() |> outline() == "a"
  end

  for {fault, reason} <- [
        error: :disk_full,
        raise: %RuntimeError{message: "disk_full"},
        exit: :disk_full,
        other: {:bad_return, {:ok, :disk_full}}
      ] do
    test "a store's failure by #{fault} is logged and returned, and changes nothing" do
      server = start_supervised!({Server, store: fn _entries -> fail(unquote(fault)) end})
      join(server, Replica.new())
      Server.subscribe(server)

      {result, log} = with_log(fn -> Server.update(server, &Copse.create(&1, "a", :root)) end)

      assert result == {:error, {:store, unquote(Macro.escape(reason))}}
      assert log =~ "disk_full"
      refute_received _anything
      assert {{0, _saved}, ""} = {Server.save(server), Server.get(server, &outline/1)}
    end
  end

  for kept? <- [false, true] do
    @tag :capture_log
    test "a replica's edit lands once after a failed write that was #{if kept?, do: "kept", else: "lost"}" do
      {server, disk} = start_stored()
      replica = join(server, Replica.new())
      Server.subscribe(server)

      Agent.update(disk, &%{&1 | next: {unquote(kept?), {:error, :timeout}}})
      {:ok, replica, output} = Replica.update(replica, &Copse.create(&1, "a", :root))
      Enum.each(output.messages, &Server.forward(server, &1))

      assert_receive {:copse, ^server, first}, @wait
      assert first == Hub.resync()
      refute_received %Event{}

      replica = listen(server, take(server, replica, first))
      assert Replica.pending(replica) == 0
      assert_received %Event{changes: [%{id: "a"}], origin: origin}
      assert origin == self()
      assert disk |> load() |> then(&{outline(Hub.tree(&1)), Hub.version(&1)}) == {"a", 1}
    end
  end

  test "after a crash, the supervisor loads the log, and an unanswered edit does not land twice" do
    {server, _disk} = start_stored()
    replica = join(server, Replica.new())
    {:ok, replica, output} = Replica.update(replica, &Copse.create(&1, "a", :root))
    Enum.each(output.messages, &Server.forward(server, &1))
    {:ok, _changes} = Server.update(server, &Copse.delete(&1, "a"))

    Process.exit(server, :kill)
    assert_receive {:DOWN, _monitor, :process, ^server, :killed}, @wait
    assert_receive {:loaded, restarted} when restarted != server, @wait
    assert Server.forward(restarted, Hub.resync()) == {:error, :not_connected}

    replica = join(restarted, replica)
    assert {Replica.pending(replica), outline(Replica.tree(replica))} == {0, ""}
    assert {2, _saved} = Server.save(restarted)
  end

  test "an allow that raises is logged, and refuses the edit" do
    server = start_supervised!(Server)
    replica = Replica.new(tree: outline("a"))
    {replica, log} = with_log(fn -> join(server, replica, allow: fn _, _ -> raise "oops" end) end)

    assert log =~ "oops"
    assert {Replica.pending(replica), outline(Replica.tree(replica))} == {0, ""}
  end

  test "a client that disconnects hears no more, and one that exits is forgotten" do
    server = start_supervised!(Server)
    join(server, Replica.new())
    Server.disconnect(server)
    {:ok, _changes} = Server.update(server, &Copse.create(&1, "a", :root))
    refute_received {:copse, _server, _text}

    Task.await(Task.async(fn -> Server.connect(server) end), @wait)
    states = Stream.repeatedly(fn -> :sys.get_state(server) end)
    assert Enum.find(states, &(&1.clients == %{})).hub.links == %{}
  end

  test "a misspelt or malformed store is refused at the start" do
    assert_raise ArgumentError, fn -> Server.start_link(stor: fn _ -> :ok end) end
    assert_raise Copse.Error, fn -> Server.start_link(store: MyApp.Store) end
  end

  defp fail(:error), do: {:error, :disk_full}
  defp fail(:raise), do: raise("disk_full")
  defp fail(:exit), do: exit(:disk_full)
  defp fail(:other), do: {:ok, :disk_full}

  # The disk's `next` says whether it keeps the next write, and what it answers.
  defp start_stored do
    test = self()
    empty = %{saved: Hub.save(Hub.new()), log: [], next: {true, :ok}}
    disk = start_supervised!({Agent, fn -> empty end})

    store = fn entries ->
      Agent.get_and_update(disk, fn %{next: {keep?, answer}} = state ->
        kept = for {_version, text} <- entries, keep?, do: text
        {answer, %{state | log: state.log ++ kept, next: {true, :ok}}}
      end)
    end

    load = fn -> tap(load(disk), fn _hub -> send(test, {:loaded, self()}) end) end
    {start_supervised!({Server, load: load, store: store, retry_after: 0}), disk}
  end

  defp load(disk), do: Agent.get(disk, &Hub.restore!(&1.saved, &1.log))

  defp join(server, replica, opts \\ []) do
    Server.connect(server, opts)
    {replica, %{messages: [hello]}} = Replica.connect(replica)
    :ok = Server.forward(server, hello)
    listen(server, replica)
  end

  defp listen(server, replica) do
    receive do
      {:copse, ^server, text} -> listen(server, take(server, replica, text))
    after
      0 -> replica
    end
  end

  defp take(server, replica, text) do
    {replica, output} = Replica.deliver(replica, text)
    Enum.each(output.messages, &(:ok = Server.forward(server, &1)))
    replica
  end
end
