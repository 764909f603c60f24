
// The page sends the program once, and then a job at a time.
let started;
onmessage = async ({data}) => {
  try {
    if (data.program) {
      const go = new Go();
      started = WebAssembly.instantiate(data.program, go.importObject).then(({instance}) => {
        go.run(instance).finally(() => postMessage({error: "The program stopped, perhaps for lack of memory.", dead: true}));
      });
    }
    await started;
    if (data.blob) analyse(data.name, data.blob, data.options);
  } catch (cause) {
    postMessage({error: "This browser could not run the program: " + cause, dead: true});
  }
};
