// Shows the scene of packing.py with three.js. Texts from the model only ever go into text nodes.
(() => {
  "use strict";
  const MAIN_BARS = 0x8a1c1c;
  const OTHER_BARS = 0x23415f;
  const CLICK_PIXELS = 4;
  const UP = new THREE.Vector3(0, 0, 1);

  const part = (name) => document.getElementById(`view-${name}`);
  const data = JSON.parse(part("data").textContent);
  const stage = part("stage");

  function decoded(text, Type) {
    const letters = atob(text);
    const bytes = new Uint8Array(letters.length);
    for (let i = 0; i < letters.length; i++) bytes[i] = letters.charCodeAt(i);
    return new Type(bytes.buffer);
  }

  function element(name, className, ...children) {
    const made = document.createElement(name);
    made.className = className;
    made.append(...children);
    return made;
  }

  function geometryOf(positions) {
    const attribute = new THREE.Float32BufferAttribute(positions, 3);
    return new THREE.BufferGeometry().setAttribute("position", attribute);
  }

  const canvas = document.createElement("canvas");
  const context = canvas.getContext("webgl2") || canvas.getContext("webgl");
  if (!context) {
    stage.append(element("p", "quiet", data.labels.no_webgl));
    return;
  }
  stage.append(canvas);
  const renderer = new THREE.WebGLRenderer({ canvas, context });
  renderer.setPixelRatio(window.devicePixelRatio);
  renderer.setClearColor(0xffffff);
  const floor = new THREE.Plane(UP.clone(), 0);
  const ceiling = new THREE.Plane(UP.clone().negate(), 0);
  renderer.clippingPlanes = [floor, ceiling];
  const shown = (point) => floor.distanceToPoint(point) >= 0 && ceiling.distanceToPoint(point) >= 0;

  const scene = new THREE.Scene();
  const camera = new THREE.PerspectiveCamera(30);
  const lamp = new THREE.DirectionalLight(0xffffff, 0.42);
  scene.add(new THREE.AmbientLight(0xffffff, 0.66), lamp);
  const concrete = new THREE.MeshLambertMaterial({
    vertexColors: true,
    side: THREE.DoubleSide,
    polygonOffset: true,
    polygonOffsetFactor: 0.5,
    polygonOffsetUnits: 1,
  });
  const outline = new THREE.LineBasicMaterial({ color: 0x1c2733, transparent: true, opacity: 0.4 });

  // Gives each member the coordinates of its triangles.
  function unpackMembers() {
    const vertices = decoded(data.vertices, Float32Array);
    const faces = decoded(data.faces, Uint32Array);
    let firstVertex = 0;
    let corner = 0;
    for (const member of data.members) {
      member.corners = new Float32Array(9 * member.faces);
      for (let i = 0; i < member.corners.length; i += 3) {
        const at = 3 * (firstVertex + faces[corner++]);
        member.corners.set(vertices.subarray(at, at + 3), i);
      }
      firstVertex += member.vertices;
    }
  }

  // One mesh for many members, which knows the owner of each triangle.
  function meshOf(members) {
    const owners = members.flatMap((member) => Array(member.faces).fill(member));
    const positions = new Float32Array(9 * owners.length);
    const colours = new Float32Array(positions.length);
    let at = 0;
    for (const member of members) {
      positions.set(member.corners, at);
      for (const end = at + member.corners.length; at < end; at += 3) colours.set(member.colour, at);
    }
    const geometry = geometryOf(positions).setAttribute("color", new THREE.BufferAttribute(colours, 3));
    geometry.computeVertexNormals();
    const mesh = new THREE.Mesh(geometry, concrete);
    mesh.add(new THREE.LineSegments(new THREE.EdgesGeometry(geometry, 25), outline));
    mesh.userData.owners = owners;
    return mesh;
  }

  // The bars of each group of members, as one object.
  function barLines() {
    const paths = decoded(data.paths, Float32Array);
    const places = decoded(data.places, Float32Array);
    const ends = new Map(data.sets.map(([, , , group]) => [group, { main: [], others: [] }]));
    let path = 0;
    let place = 0;
    for (const [points, bars, main, group] of data.sets) {
      const own = ends.get(group)[main ? "main" : "others"];
      for (let bar = 0; bar < bars; bar++, place += 3) {
        for (let leg = path; leg < path + 3 * (points - 1); leg += 3) {
          for (let i = 0; i < 6; i++) own.push(paths[leg + i] + places[place + (i % 3)]);
        }
      }
      path += 3 * points;
    }
    const lines = (own, color) =>
      new THREE.LineSegments(geometryOf(own), new THREE.LineBasicMaterial({ color }));
    return [...ends].map(([group, { main, others }]) => {
      const both = new THREE.Group().add(lines(main, MAIN_BARS), lines(others, OTHER_BARS));
      scene.add(both);
      return [group, both];
    });
  }

  unpackMembers();
  const meshes = new Map();
  for (const group of new Set(data.members.map((member) => member.group))) {
    meshes.set(group, meshOf(data.members.filter((member) => member.group === group)));
    scene.add(meshes.get(group));
  }
  const highlight = new THREE.LineSegments(
    geometryOf([]),
    new THREE.LineBasicMaterial({ color: 0x000000, depthTest: false, transparent: true }),
  );
  const tint = new THREE.Mesh(
    geometryOf([]),
    new THREE.MeshBasicMaterial({ color: 0x00ffff, depthTest: false, transparent: true, opacity: 0.6 }),
  );
  scene.add(highlight, tint);
  let bars = null;

  camera.up.copy(UP);
  const controls = new THREE.TrackballControls(camera, canvas);
  Object.assign(controls, { rotateSpeed: 3, zoomSpeed: 2, panSpeed: 0.3, staticMoving: true });
  let stale = true;
  controls.addEventListener("change", () => (stale = true));

  function frame() {
    const box = new THREE.Box3();
    for (const mesh of meshes.values()) box.expandByObject(mesh);
    box.min.z = Math.max(box.min.z, Math.min(-floor.constant, box.max.z));
    box.max.z = Math.min(box.max.z, Math.max(ceiling.constant, box.min.z));
    const { center, radius } = box.getBoundingSphere(new THREE.Sphere());
    const distance = (4 * Math.max(radius, 1)) / Math.min(camera.aspect, 1);
    controls.target.copy(center);
    camera.position.set(-0.55, -0.85, 0.6).setLength(distance).add(center);
    stale = true;
  }

  function resize() {
    if (!stage.clientHeight) return;
    renderer.setSize(stage.clientWidth, stage.clientHeight);
    camera.aspect = stage.clientWidth / stage.clientHeight;
    controls.handleResize();
    stale = true;
  }

  function filter() {
    const [low, high] = part("storey").value.split(" ").map(Number);
    floor.constant = -low;
    ceiling.constant = high;
    const wanted = (group) => part(group)?.checked ?? true;
    for (const [group, mesh] of meshes) mesh.visible = wanted(group);
    const clear = part("bars").checked;
    if (clear) bars ??= barLines();
    for (const [group, lines] of bars ?? []) lines.visible = clear && wanted(group);
    Object.assign(concrete, { transparent: clear, opacity: clear ? 0.14 : 1, depthWrite: !clear });
    concrete.needsUpdate = true;
    stale = true;
  }

  function animate() {
    requestAnimationFrame(animate);
    const before = camera.position.clone();
    controls.update();
    // A building stays upright, and the camera short of the poles where upright has no meaning.
    const sight = camera.position.clone().sub(controls.target);
    if (Math.abs(sight.z) > 0.998 * sight.length()) camera.position.copy(before);
    camera.up.copy(UP);
    camera.lookAt(controls.target);
    if (!stale) return;
    stale = false;
    Object.assign(camera, { near: sight.length() / 30, far: sight.length() * 30 + 200 });
    camera.updateProjectionMatrix();
    lamp.position.copy(sight).normalize().applyAxisAngle(UP, 0.25).addScaledVector(UP, 0.5);
    renderer.render(scene, camera);
  }

  function checkRow(number) {
    const [title, clause, where, demand, capacity, ratio, tone] = data.checks[number].map(
      (text) => data.texts[text],
    );
    const source = element("div", "quiet", `${clause} · ${where}`);
    return element(
      "tr",
      "",
      element("td", "w", element("div", "strong", title), source),
      element("td", "", element("div", "", demand), element("div", "quiet", capacity)),
      element("td", tone, ratio),
    );
  }

  function select(member) {
    const { labels } = data;
    const sides = [element("div", "", labels.demand), element("div", "quiet", labels.capacity)];
    const head = [["w", labels.check], ["", ...sides], ["", labels.ratio]];
    const gaps = member.gaps.map((text) => `${labels.what_not_checked}: ${data.texts[text]}`);
    const body = element("tbody", "");
    for (const number of member.checks) body.append(checkRow(number));
    const heads = element("thead", "", element("tr", "", ...head.map((one) => element("th", ...one))));
    part("panel").replaceChildren(
      element("h4", "", member.name),
      element("p", member.verdict, labels[member.verdict]),
      element("p", "quiet", member.guid),
      ...gaps.map((text) => element("p", "incomplete", text)),
      member.checks.length ? element("table", "", heads, body) : "",
    );
    part("panel").scrollTop = 0;
    for (const marker of [tint, highlight]) marker.geometry.dispose();
    tint.geometry = geometryOf(member.corners);
    highlight.geometry = new THREE.EdgesGeometry(tint.geometry, 25);
    stale = true;
  }

  function pick(event) {
    const { left, top, width, height } = canvas.getBoundingClientRect();
    const [x, y] = [(event.clientX - left) / width, (event.clientY - top) / height];
    const ray = new THREE.Raycaster();
    ray.setFromCamera(new THREE.Vector2(2 * x - 1, 1 - 2 * y), camera);
    const visible = [...meshes.values()].filter((mesh) => mesh.visible);
    const hit = ray.intersectObjects(visible, false).find(({ point }) => shown(point));
    if (hit) select(hit.object.userData.owners[hit.faceIndex]);
  }

  let pressed = null;
  canvas.addEventListener("pointerdown", (event) => (pressed = event));
  canvas.addEventListener("click", (event) => {
    const moved = pressed && Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY);
    if (moved < CLICK_PIXELS) pick(event);
  });
  for (const input of document.querySelectorAll("#view input, #view select")) {
    input.addEventListener("change", filter);
  }
  part("storey").addEventListener("change", frame);
  part("reset").addEventListener("click", frame);
  new ResizeObserver(resize).observe(stage);
  resize();
  filter();
  frame();
  animate();
})();
