defmodule Copse.Hub.Server do
  @moduledoc """
  A process that runs a `Copse.Hub`: it stores each edit, and then tells its clients.

  A client is a process that stands for one connection, such as a Phoenix channel. It calls
  `connect/2`, hands what its socket brings to `forward/2`, and is sent `{:copse, server_pid, text}`
  for each message to pass back. The server monitors it, and forgets it when it exits.

      defmodule MyAppWeb.TreeChannel do
        use Phoenix.Channel

        def join("tree", _params, socket) do
          editor? = socket.assigns.editor?
          Copse.Hub.Server.connect(MyApp.Hub, allow: fn _changes, _tree -> editor? end)
          {:ok, socket}
        end

        def handle_in("copse", %{"text" => text}, socket) do
          :ok = Copse.Hub.Server.forward(MyApp.Hub, text)
          {:noreply, socket}
        end

        def handle_info({:copse, _server, text}, socket) do
          push(socket, "copse", %{text: text})
          {:noreply, socket}
        end

        def handle_info({:DOWN, _monitor, :process, _server, _reason}, socket),
          do: {:stop, :hub_down, socket}
      end

  The functions that you pass run in the server, and calls have no timeout, as in `Copse.Server`.
  """

  use GenServer

  import Copse.Server.Call, only: [call: 2]

  alias Copse.Server.{Call, Watched}
  alias Copse.{Change, Check, Hub}

  require Logger

  @typedoc "Keeps new entries for good, and returns `:ok`. See `Copse.Hub` on storing."
  @type store :: ([{version :: pos_integer, String.t()}, ...] -> :ok | {:error, term})

  @type option ::
          {:load, (() -> Hub.t())}
          | {:store, store}
          | {:retry_after, non_neg_integer}
          | GenServer.option()

  @doc """
  Starts a server.

    * `:load` returns the hub, at this start and at each restart. By default it is `Copse.Hub.new/0`.
    * `:store` is given new entries before any client, subscriber or caller hears of them. If it
      fails or raises, the failure is logged and the hub stays as it was. The replicas keep those
      edits pending, and are asked for them again.
    * `:retry_after` is the wait before that, in milliseconds: 1,000 by default.

  Other options, such as `:name`, go to `GenServer.start_link/3`.
  """
  @spec start_link([option]) :: GenServer.on_start()
  def start_link(opts \\ []) do
    {own, opts} = Keyword.split(opts, [:load, :store, :retry_after])
    Check.options!(own, [:load, :store, :retry_after])

    # `GenServer` ignores what it does not know, and a misspelt `:store` would lose every edit.
    opts = Keyword.validate!(opts, [:name, :timeout, :debug, :spawn_opt, :hibernate_after])
    GenServer.start_link(__MODULE__, own, opts)
  end

  @doc "Returns a specification to start a server under a supervisor. Its ID is the `:name`, if any."
  @spec child_spec([option]) :: Supervisor.child_spec()
  def child_spec(opts) do
    %{id: Keyword.get(opts, :name, __MODULE__), start: {__MODULE__, :start_link, [opts]}}
  end

  @doc """
  Makes the calling process a client, and has it monitor the server. Returns that monitor.

  On its `:DOWN`, close the socket, so that the replica connects again. For `:allow`, see
  `Copse.Hub.connect/3`. If that function raises, this is logged and the edit is refused.
  """
  @spec connect(GenServer.server(), allow: Hub.allow()) :: reference
  def connect(server, opts \\ []) do
    Check.options!(opts, [:allow])
    server |> call({:connect, opts}) |> Process.monitor()
  end

  @doc """
  Hands over a message from the calling client's replica, and waits until it has been dealt with.

  It fails if the caller is not a client, as after a restart of the server.
  """
  @spec forward(GenServer.server(), binary) :: :ok | {:error, :not_connected}
  def forward(server, text), do: call(server, {:forward, text})

  @doc "Ends the calling process's connection. Exiting does the same."
  @spec disconnect(GenServer.server()) :: :ok
  def disconnect(server), do: call(server, :disconnect)

  @doc "Returns what `query` makes of the tree, or a copy of the whole tree."
  @spec get(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get(server, query \\ &Function.identity/1), do: call(server, {:get, query})

  @doc """
  Edits the tree, as `Copse.Server.update/3` does.

  If the store fails, it returns `{:error, {:store, reason}}` and the tree is unchanged. Should
  the store have kept the entry all the same, a restart before the next edit brings it back.
  """
  @spec update(GenServer.server(), Change.edit(reason), origin: term) ::
          {:ok, [Change.t()]} | {:error, reason | {:store, term}}
        when reason: term
  def update(server, edit, opts \\ []) do
    opts = Keyword.validate!(opts, [:origin])
    call(server, {:update, edit, opts[:origin]})
  end

  @doc """
  Sends the calling process a `Copse.Event` for each edit. The origin of a replica's is its
  client's PID.
  """
  @spec subscribe(GenServer.server()) :: :ok
  def subscribe(server), do: get_and_subscribe(server, fn _tree -> :ok end)

  @doc "Does `get/2` and `subscribe/1` in one step, so the next event follows on from the result."
  @spec get_and_subscribe(GenServer.server(), (Copse.t() -> value)) :: value when value: term
  def get_and_subscribe(server, query \\ &Function.identity/1),
    do: call(server, {:subscribe, query})

  @doc "Stops events to the calling process."
  @spec unsubscribe(GenServer.server()) :: :ok
  def unsubscribe(server), do: call(server, :unsubscribe)

  @doc "Returns the hub's version and `Copse.Hub.save/1`, which has only what has been stored."
  @spec save(GenServer.server()) :: {non_neg_integer, String.t()}
  def save(server), do: call(server, :save)

  @typep state :: %{
           hub: Hub.t(),
           store: store,
           retry_after: non_neg_integer,
           clients: Watched.t(),
           subscribers: Watched.t(),
           unheard: MapSet.t(pid)
         }

  @impl GenServer
  @spec init([option]) :: {:ok, state}
  def init(opts) do
    %Hub{} = hub = Keyword.get(opts, :load, &Hub.new/0).()

    {:ok,
     %{
       hub: hub,
       store: Keyword.get(opts, :store, fn _entries -> :ok end),
       retry_after: Keyword.get(opts, :retry_after, 1000),
       clients: %{},
       subscribers: %{},
       unheard: MapSet.new()
     }}
  end

  @impl GenServer
  @spec handle_call(term, GenServer.from(), state) :: {:reply, term, state}
  def handle_call(request, {caller, _tag}, state),
    do: Call.answer(state, &serve(request, caller, &1))

  @impl GenServer
  @spec handle_info(term, state) :: {:noreply, state}
  def handle_info({:DOWN, _monitor, :process, pid, _reason}, state),
    do:
      {:noreply, drop_client(%{state | subscribers: Watched.delete(state.subscribers, pid)}, pid)}

  def handle_info(:retry, state) do
    Enum.each(state.unheard, &tell(&1, Hub.resync()))
    {:noreply, %{state | unheard: MapSet.new()}}
  end

  def handle_info(_message, state), do: {:noreply, state}

  defp serve({:connect, opts}, caller, state) do
    hub = Hub.connect(state.hub, caller, for({:allow, allow} <- opts, do: {:allow, guard(allow)}))
    {self(), %{state | hub: hub, clients: Watched.put(state.clients, caller)}}
  end

  defp serve({:forward, _text}, caller, state) when not is_map_key(state.clients, caller),
    do: {{:error, :not_connected}, state}

  defp serve({:forward, text}, caller, state) do
    {hub, output} = Hub.deliver(state.hub, caller, text)

    case commit(state, hub, output, caller) do
      {:ok, state} -> {:ok, state}
      {:error, _reason} -> {:ok, ask_later(state, caller)}
    end
  end

  defp serve({:update, edit, origin}, _caller, state) do
    with {:ok, hub, output} <- Hub.update(state.hub, edit),
         {:ok, state} <- commit(state, hub, output, origin) do
      {{:ok, Enum.concat(output.events)}, state}
    else
      error -> {error, state}
    end
  end

  defp serve(:disconnect, caller, state), do: {:ok, drop_client(state, caller)}
  defp serve({:get, query}, _caller, state), do: {query.(Hub.tree(state.hub)), state}
  defp serve(:save, _caller, state), do: {{Hub.version(state.hub), Hub.save(state.hub)}, state}

  defp serve({:subscribe, query}, caller, state) do
    value = query.(Hub.tree(state.hub))
    {value, %{state | subscribers: Watched.put(state.subscribers, caller)}}
  end

  defp serve(:unsubscribe, caller, state),
    do: {:ok, %{state | subscribers: Watched.delete(state.subscribers, caller)}}

  defp commit(state, hub, output, origin) do
    with :ok <- store(state.store, output.log) do
      Enum.each(output.messages, fn {client, text} -> tell(client, text) end)
      Enum.each(output.events, &Watched.publish(state.subscribers, &1, origin))
      {:ok, %{state | hub: hub}}
    end
  end

  defp store(_store, []), do: :ok

  defp store(store, entries) do
    case store.(entries) do
      :ok ->
        :ok

      {:error, reason} ->
        store_failed(reason, inspect(reason))

      other ->
        store_failed(
          {:bad_return, other},
          "expected :ok or {:error, reason}, got #{inspect(other)}"
        )
    end
  catch
    kind, reason -> store_failed(reason, Exception.format(kind, reason, __STACKTRACE__))
  end

  defp store_failed(reason, description) do
    log("could not store its log, and is unchanged: " <> description)
    {:error, {:store, reason}}
  end

  # Were the client to crash instead, its replica would send the same edit for ever.
  defp guard(allow) do
    fn changes, tree ->
      try do
        allow.(changes, tree)
      catch
        kind, reason ->
          log(
            "refused an edit, as :allow failed: " <>
              Exception.format(kind, reason, __STACKTRACE__)
          )

          false
      end
    end
  end

  # `unheard` has the clients whose proposals were dropped. One timer serves them all.
  defp ask_later(state, client) do
    _timer =
      if Enum.empty?(state.unheard), do: Process.send_after(self(), :retry, state.retry_after)

    %{state | unheard: MapSet.put(state.unheard, client)}
  end

  defp drop_client(state, pid) do
    %{
      state
      | hub: Hub.disconnect(state.hub, pid),
        clients: Watched.delete(state.clients, pid),
        unheard: MapSet.delete(state.unheard, pid)
    }
  end

  defp tell(client, text), do: send(client, {:copse, self(), text})

  defp log(text), do: Logger.error("Copse.Hub.Server #{inspect(self())} " <> text)
end
