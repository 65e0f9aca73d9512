export { studentCritical } from "../../core/student.js";
