defmodule Copse.Server do
  @moduledoc """
  A process that holds a tree and tells its subscribers what changes.

      iex> {:ok, server} = Copse.Server.start_link(tree: outline("a"))
      iex> Copse.Server.subscribe(server)
      iex> Copse.Server.update(server, &Copse.set(&1, "a", 1), origin: :me)
      iex> receive do: (%Copse.Event{} = event -> {event.origin, event.changes})
      {:me, [%{op: :set, id: "a", data: 1, previous: nil}]}

  As with an `Agent`, the functions that you pass run in the server, one at a time, so the tree
  is not copied. If one raises, throws or exits, that happens in the caller, and the server goes
  on with the tree it had. Calls have no timeout, which could report a failure for an update that
  still went through.

  To supervise a server, list it as `{Copse.Server, name: MyApp.Tree}`.
  """

  use GenServer

  alias Copse.{Change, Event}

  @doc """
  Starts a server with the given `:tree`, or an empty one.

  Other options, such as `:name`, go to `GenServer.start_link/3`.
  """
  @spec start_link([{:tree, Copse.t()} | GenServer.option()]) :: GenServer.on_start()
  def start_link(opts \\ []) do
    {%Copse{} = tree, opts} = Keyword.pop(opts, :tree, Copse.new())
    GenServer.start_link(__MODULE__, tree, opts)
  end

  @doc "Returns a specification to start a server under a supervisor. Its ID is the `:name`, if any."
  @spec child_spec([{:tree, Copse.t()} | GenServer.option()]) :: Supervisor.child_spec()
  def child_spec(opts) do
    %{id: Keyword.get(opts, :name, __MODULE__), start: {__MODULE__, :start_link, [opts]}}
  end

  @doc """
  Returns what `query` makes of the tree, or a copy of the whole tree.

      iex> {:ok, server} = Copse.Server.start_link(tree: outline("a(b c)"))
      iex> Copse.Server.get(server, &Copse.children(&1, "a"))
      {:ok, ["b", "c"]}
  """
  @spec get(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get(server, query \\ &Function.identity/1), do: call(server, {:get, query})

  @doc """
  Runs `edit` as a transaction, and returns its changes. See `Copse.Change.track/2`.

  If there are any, each subscriber is sent one `Copse.Event` with them and the `:origin`. If
  `edit` fails, nothing changes and nothing is sent.
  """
  @spec update(GenServer.server(), Change.edit(reason), origin: term) ::
          {:ok, [Change.t()]} | {:error, reason}
        when reason: term
  def update(server, edit, opts \\ []) do
    opts = Keyword.validate!(opts, [:origin])
    call(server, {:update, edit, opts[:origin]})
  end

  @doc "Subscribes the calling process until it exits or unsubscribes. Twice is the same as once."
  @spec subscribe(GenServer.server()) :: :ok
  def subscribe(server), do: get_and_subscribe(server, fn _tree -> :ok end)

  @doc "Does `get/2` and `subscribe/1` in one step, so the next event follows on from the result."
  @spec get_and_subscribe(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get_and_subscribe(server, query \\ &Function.identity/1) do
    call(server, {:subscribe, query})
  end

  @doc "Stops events to the calling process. Those already in its mailbox stay there."
  @spec unsubscribe(GenServer.server()) :: :ok
  def unsubscribe(server), do: call(server, :unsubscribe)

  defp call(server, request) do
    case GenServer.call(server, request, :infinity) do
      {:returned, value} -> value
      {:failed, kind, reason, stacktrace} -> :erlang.raise(kind, reason, stacktrace)
    end
  end

  @typep state :: %{tree: Copse.t(), subscribers: %{pid => monitor :: reference}}

  @impl GenServer
  @spec init(Copse.t()) :: {:ok, state}
  def init(tree), do: {:ok, %{tree: tree, subscribers: %{}}}

  @impl GenServer
  @spec handle_call(term, GenServer.from(), state) :: {:reply, term, state}
  def handle_call(request, {caller, _tag}, state) do
    {value, state} = serve(request, caller, state)
    {:reply, {:returned, value}, state}
  catch
    kind, reason -> {:reply, {:failed, kind, reason, __STACKTRACE__}, state}
  end

  @impl GenServer
  @spec handle_info(term, state) :: {:noreply, state}
  def handle_info({:DOWN, _monitor, :process, pid, _reason}, state),
    do: {:noreply, drop_subscriber(state, pid)}

  def handle_info(_message, state), do: {:noreply, state}

  defp serve({:get, query}, _caller, state), do: {query.(state.tree), state}

  defp serve({:update, edit, origin}, _caller, state) do
    case Change.track(state.tree, edit) do
      {:ok, tree, changes} ->
        publish(state.subscribers, %Event{server: self(), changes: changes, origin: origin})
        {{:ok, changes}, %{state | tree: tree}}

      {:error, _reason} = error ->
        {error, state}
    end
  end

  defp serve({:subscribe, query}, caller, state) do
    value = query.(state.tree)
    subscribers = Map.put_new_lazy(state.subscribers, caller, fn -> Process.monitor(caller) end)
    {value, %{state | subscribers: subscribers}}
  end

  defp serve(:unsubscribe, caller, state), do: {:ok, drop_subscriber(state, caller)}

  defp publish(_subscribers, %Event{changes: []}), do: :ok
  defp publish(subscribers, event), do: subscribers |> Map.keys() |> Enum.each(&send(&1, event))

  defp drop_subscriber(state, pid) do
    {monitor, subscribers} = Map.pop(state.subscribers, pid)
    if monitor, do: Process.demonitor(monitor, [:flush])
    %{state | subscribers: subscribers}
  end
end
