// The life of the notebook's Python: its start, its failure, and its restart.

const SLOW_START_MS = 60_000;
const CRASH = /Pyodide has (exited|suffered a fatal error)/;

/** Make this before Jupyter starts a kernel. It fires "change", "slow", "crashed" and each state. */
export class Python extends EventTarget {
  /** "starting", "ready" or "failed". */
  state = "starting";
  /** Why it failed. */
  cause = "";
  #session;
  #settle;

  constructor() {
    super();
    // The kernel keeps its worker's troubles to itself, and stays "starting".
    const watch = (worker) => {
      worker.addEventListener("error", () => this.#fail("the kernel's script did not download"));
      worker.addEventListener("message", ({ data }) => {
        if (data?.name === "throw") this.#fail(lastLine(data.value.value?.message));
        if (this.state === "ready" && CRASH.test(data?._logMessage?.data)) this.#fire("crashed");
      });
    };
    window.Worker = class extends Worker {
      constructor(...parameters) {
        super(...parameters);
        watch(this);
      }
    };
  }

  /** Is it at work, on a cell or for a slider? */
  get isBusy() {
    return this.state === "ready" && this.#session.kernelDisplayStatus === "busy";
  }

  /** `ready` then resolves to whether Python started. */
  start(session) {
    this.#session = session;
    session.statusChanged.connect(() => this.#fire("change"));
    this.#prepare(session.ready);
  }

  /** A page that is not isolated from other sites can stop a worker only by replacing it. */
  restart() {
    if (this.state !== "ready") return;
    this.state = "starting";
    this.#prepare(this.#session.restartKernel());
  }

  /** Call a function of `kernel/__init__.py`, and return its result. */
  async call(name, ...values) {
    const literal = JSON.stringify(JSON.stringify(values));
    const code = `__import__("_pdtext_kernel").answer("${name}", ${literal})`;
    const future = this.#session.session.kernel.requestExecute({ code, store_history: false });
    let printed = "";
    future.onIOPub = ({ content }) => {
      if (content.name === "stdout") printed += content.text;
    };
    const { content } = await future.done;
    if (content.status !== "ok") throw new Error(content.evalue);
    return JSON.parse(printed);
  }

  #prepare(connected) {
    const timer = setTimeout(() => this.#fire("slow"), SLOW_START_MS);
    this.ready = new Promise((resolve) => {
      this.#settle = (state) => {
        clearTimeout(timer);
        this.state = state;
        resolve(state === "ready");
        this.#fire(state);
        this.#fire("change");
      };
    });
    this.#fire("change");
    if (this.cause) return this.#settle("failed");
    connected
      .then(() => this.call("install"))
      .then(
        () => this.#settle("ready"),
        (error) => this.#fail(error.message),
      );
  }

  #fail(cause) {
    if (this.state !== "starting") return;
    this.cause = cause;
    this.#settle?.("failed");
  }

  #fire(type) {
    this.dispatchEvent(new Event(type));
  }
}

const lastLine = (text) => (text ?? "it stopped as it started").trim().split("\n").pop();
