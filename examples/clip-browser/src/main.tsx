import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import "./shell/theme.css";
import { App } from "./shell/App";

const root = document.getElementById("root");
if (!root) throw new Error("index.html has no #root");
createRoot(root).render(
  <StrictMode>
    <App />
  </StrictMode>,
);
