window.ran.push("library");
