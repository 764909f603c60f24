"use strict";
// The program runs in a worker, so that the page answers while a large file is read.
const $ = id => document.getElementById(id);
const octets = id => {
  const text = atob($(id).textContent), all = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) all[i] = text.charCodeAt(i);
  return all;
};
const workerURL = URL.createObjectURL(new Blob([octets("worker")], {type: "text/javascript"}));
const program = (async () => new Response(new Blob([octets("program")]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer())();

let worker;     // a promise of one that has been given the program
let file;       // if set, it is read and the text is not
let job = null; // the one under way

function startWorker() {
  const own = new Worker(workerURL);
  own.onmessage = ({data}) => take(data);
  worker = program.then(bytes => { own.postMessage({program: bytes}); return own; });
  worker.catch(cause => finish("This browser could not run the program: " + cause, true));
  worker.stop = () => { own.onmessage = null; own.terminate(); startWorker(); };
}

function say(text, failed = false) {
  $("status").textContent = text;
  $("status").classList.toggle("failed", failed);
}

function finish(text, failed) {
  if (document.activeElement === $("stop")) $("run").focus();
  job = null;
  $("stop").hidden = $("progress").hidden = true;
  say(text, failed);
}

function take(message) {
  if (!job) return;
  if ("progress" in message) {
    $("progress").value = message.progress;
  } else if ("html" in message) {
    $("report").innerHTML = message.html; // escaped by html/template; the page's policy runs no other script
    if (job.reveal) {
      $("report").focus({preventScroll: true});
      $("status").scrollIntoView();
    }
    finish("Report on " + job.name + ":");
  } else {
    if (message.dead) worker.stop();
    finish(message.error, true);
  }
}

// Only Analyse and its like move the focus: a changed choice must not take it away.
async function analyse(reveal) {
  if (job) worker.stop();
  $("report").replaceChildren();
  if (!file && !$("text").value.trim()) return finish("Paste some text or choose a file first, or try the sample.", true);
  const choices = [["profile", $("profile").value], ["home-plmn", $("country").value]].filter(([, value]) => value);
  const own = job = {
    name: file ? file.name : "the pasted text", blob: file ?? new Blob([$("text").value]), reveal,
    options: choices.map(pair => pair.join("=")).concat($("options").value).join(" "),
  };
  $("progress").removeAttribute("value");
  $("stop").hidden = $("progress").hidden = false;
  say("Reading " + job.name + "…");
  const ready = await worker;
  if (job === own) ready.postMessage(own);
}

function useText(text) {
  file = undefined;
  $("file").value = "";
  if (text !== undefined) $("text").value = text;
}

function useFiles(files) {
  if (files.length > 1) return finish("Give one file at a time; a tar archive of several will do.", true);
  if (!(file = files[0])) return;
  $("file").files = files;
  $("text").value = "";
  analyse(true);
}

$("form").onsubmit = e => { e.preventDefault(); analyse(true); };
$("text").oninput = () => useText();
$("text").onkeydown = e => { if (e.key === "Enter" && (e.ctrlKey || e.metaKey)) analyse(true); };
$("file").onchange = () => useFiles($("file").files);
$("sample").onclick = () => { useText($("sample-text").content.textContent); analyse(true); };
$("stop").onclick = () => { worker.stop(); finish("Stopped."); };
$("profile").onchange = $("country").onchange = () => { if (file || $("text").value.trim()) analyse(false); };
document.ondragover = e => {
  if (!e.dataTransfer.types.includes("Files")) return;
  e.preventDefault();
  document.body.classList.add("dragging");
};
document.ondragleave = () => document.body.classList.remove("dragging");
document.ondrop = e => {
  document.body.classList.remove("dragging");
  if (!e.dataTransfer.files.length) return;
  e.preventDefault();
  useFiles(e.dataTransfer.files);
};
startWorker();
